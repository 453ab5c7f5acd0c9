// A discretised distribution for convolution. Its most likely values are kept exactly as atoms, so that ties with the
// capacity survive. The rest of the mass lies on evenly spaced cells.
import { clamp } from "../../math/tolerance.js";
import { type Distribution, type Point, point } from "../distribution.js";
import { partsOf } from "../mixture.js";
import { addPoint, atomsOf } from "./comparison.js";

type Atom = [value: number, mass: number];

/** Its masses sum to less than 1 by the tails that were dropped. */
export interface Lattice {
  readonly atoms: readonly Atom[];
  /** Cell i stands at (first + i) × step. A cell's mass may be a little below 0. */
  readonly cells: Float64Array;
  readonly first: number;
  readonly step: number;
}

export interface Resolution {
  /** The most cells in a lattice. */
  readonly size: number;
  /** Beyond this the capacity is surely exceeded, so that only the mean of what lies there matters. */
  readonly ceiling: number;
}

/**
 * A `Point` with error estimates. Errors arise where a spike of the load, narrower than a cell, meets an atom of the
 * capacity.
 */
export interface LatticePoint extends Point {
  readonly chanceError: number;
  readonly lossError: number;
}

const TAIL = 1e-9;
const NO_CELLS = /* @__PURE__ */ new Float64Array(0);

function spanOf({ atoms, cells, first, step }: Lattice): [least: number, greatest: number] {
  let [least, greatest] = cells.length > 0 ? [first * step, (first + cells.length - 1) * step] : [Infinity, -Infinity];
  for (const [value] of atoms) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return [least, greatest];
}

/** A power of two, so that lattices share their points. */
function stepFor(least: number, greatest: number, { size }: Resolution): number {
  const wanted = Math.max((greatest - least) / size, 1e-12 * Math.max(-least, greatest), 1e-150);
  let step = 1;
  while (step > 2 * wanted) step /= 2;
  while (step < wanted) step *= 2;
  return step;
}

function emptyOver([least, greatest]: readonly number[], step: number): Lattice {
  const first = Math.round(least / step) - 1;
  const cells = least <= greatest ? new Float64Array(Math.round(greatest / step) + 2 - first) : NO_CELLS;
  return { atoms: [], cells, first, step };
}

/** Shares a mass among three points so as to keep its mean and its variance, which is `variance` steps squared. */
function deposit({ cells, first, step }: Lattice, value: number, mass: number, variance = 0): void {
  const nearest = Math.round(value / step);
  const offset = value / step - nearest;
  const square = offset * offset + variance;
  const cell = nearest - first;
  cells[cell - 1] += (mass * (square - offset)) / 2;
  cells[cell] += mass * (1 - square);
  cells[cell + 1] += (mass * (square + offset)) / 2;
}

function addCells(onto: Lattice, { cells, first, step }: Lattice): void {
  for (let i = 0; i < cells.length; i++) deposit(onto, (first + i) * step, cells[i]);
}

/** Keeps the most likely atoms, moves the others onto the cells, and trims negligible tails. */
function settled(onto: Lattice, found: Iterable<Atom>, { size, ceiling }: Resolution): Lattice {
  const atoms: Atom[] = [];
  for (const atom of found) if (atom[1] > TAIL / size && atom[0] <= ceiling) atoms.push(atom);
  if (atoms.length > size / 2)
    for (const [value, mass] of atoms.sort((a, b) => b[1] - a[1] || a[0] - b[0]).splice(size / 2))
      deposit(onto, value, mass);
  const { cells, first, step } = onto;
  let [start, end] = [0, Math.min(cells.length, Math.ceil(ceiling / step) + 4 - first)];
  for (let tail = 0; start < end && tail + Math.abs(cells[start]) < TAIL; start++) tail += Math.abs(cells[start]);
  for (let tail = 0; start < end && tail + Math.abs(cells[end - 1]) < TAIL; end--) tail += Math.abs(cells[end - 1]);
  return { atoms, cells: start < end ? cells.subarray(start, end) : NO_CELLS, first: first + start, step };
}

/** A smooth distribution, by the mass and the mean of each cell. */
function smoothLattice(part: Distribution, share: number, resolution: Resolution): Lattice {
  const least = part.quantile(TAIL, 1 - TAIL);
  const greatest = Math.max(least, Math.min(part.quantile(1 - TAIL, TAIL), resolution.ceiling));
  const step = stepFor(least, greatest, resolution);
  const lattice = emptyOver([least - step, greatest + step], step);
  let left = part.at((lattice.first + 1.5) * step);
  for (let cell = 2; cell < lattice.cells.length - 2; cell++) {
    const centre = (lattice.first + cell) * step;
    const right = part.at(centre + step / 2);
    const mass = left.above - right.above;
    const offset = clamp(((left.shortfall - right.shortfall) / step - right.above) / mass - 0.5, -0.5, 0.5);
    // Treat the mass as uniform within its cell, and as narrower the nearer its mean is to an edge.
    if (mass > 0) deposit(lattice, centre + offset * step, share * mass, (1 - 4 * offset * offset) / 12);
    left = right;
  }
  return lattice;
}

export function latticeOf(weight: Distribution, resolution: Resolution): Lattice {
  const atoms: Atom[] = [];
  const smooth: Lattice[] = [];
  for (const [part, share] of partsOf(weight)) {
    const own = atomsOf(part, 16 * resolution.size);
    if (!own) smooth.push(smoothLattice(part, share, resolution));
    else for (const [value, mass] of own) if (value <= resolution.ceiling) atoms.push([value, share * mass]);
  }
  const ends = smooth.flatMap(spanOf).map((end): Atom => [end, 0]);
  const span = spanOf({ atoms: atoms.concat(ends), cells: NO_CELLS, first: 0, step: 1 });
  const onto = emptyOver(span, stepFor(span[0], span[1], resolution));
  for (const lattice of smooth) addCells(onto, lattice);
  const joined = new Map<number, number>();
  for (const [value, mass] of atoms) joined.set(value, mass + (joined.get(value) ?? 0));
  return settled(onto, joined, resolution);
}

function convolve(onto: Lattice, a: Lattice, b: Float64Array, firstOfB: number): void {
  const { cells } = onto;
  const start = a.first + firstOfB - onto.first;
  for (let i = 0; i < a.cells.length; i++) {
    const mass = a.cells[i];
    if (mass !== 0) for (let j = 0, at = (start + i) | 0; j < b.length; j++) cells[at++] += mass * b[j];
  }
}

/** The sum of two independent draws. */
export function sumOfTwo(a: Lattice, b: Lattice, resolution: Resolution): Lattice {
  const [spanA, spanB] = [spanOf(a), spanOf(b)];
  const [least, greatest] = [spanA[0] + spanB[0], spanA[1] + spanB[1]];
  if (!(least <= greatest)) return spanA[0] <= spanA[1] ? b : a;
  const step = stepFor(least, greatest, resolution);
  const onto = emptyOver([least - 2 * step, greatest + 2 * step], step);
  if (a.cells.length + b.cells.length > 0) {
    // Every pair but those of two atoms: the cells of b with the atoms of a, then the cells of a with all of b.
    const [atomsOfA, cellsOfA, ofB] = [spanA, spanA, spanB].map((span) => emptyOver(span, step));
    for (const [value, mass] of a.atoms) deposit(atomsOfA, value, mass);
    addCells(cellsOfA, a);
    addCells(ofB, b);
    if (b.cells.length > 0) convolve(onto, atomsOfA, ofB.cells, ofB.first);
    for (const [value, mass] of b.atoms) deposit(ofB, value, mass);
    convolve(onto, cellsOfA, ofB.cells, ofB.first);
  }
  const joined = new Map<number, Atom>();
  // Sums that differ only by rounding get the same small integer key. The 0.3 keeps round values away from the
  // boundaries between keys.
  const perUnit = 2 ** 29 / (greatest - least || 1);
  for (const [valueA, massA] of a.atoms)
    for (const [valueB, massB] of b.atoms) {
      const key = ((valueA + valueB - least) * perUnit + 0.3) | 0;
      const atom = joined.get(key);
      if (atom) atom[1] += massA * massB;
      else joined.set(key, [valueA + valueB, massA * massB]);
    }
  return settled(onto, joined.values(), resolution);
}

/** The figures for the load `shift` + a draw from the lattice, whose exact mean is `mean`. */
export function latticePoint(lattice: Lattice, mean: number, shift: number, capacity: Distribution): LatticePoint {
  const { atoms, cells, first, step } = lattice;
  const sums = point(0, 0, 0, 0, 0);
  let [lostMass, lostMoment, chanceError] = [1, mean, 0];
  const add = (value: number, mass: number, here: Point): void => {
    addPoint(sums, mass, here);
    lostMass -= mass;
    lostMoment -= mass * value;
  };
  for (const [value, mass] of atoms) add(value, mass, capacity.at(shift + value));
  // A cell stands for an interval of loads. Its probability is the slope of the expected excess across that interval,
  // so an atom of the capacity at its centre causes no bias.
  let left = cells.length > 0 ? capacity.at(shift + (first - 0.5) * step) : sums;
  for (let i = 0; i < cells.length; i++) {
    const right = capacity.at(shift + (first + i + 0.5) * step);
    const below = clamp((right.excess - left.excess) / step, left.below, right.below);
    // The mean of the two ends lies above the centre by an eighth of the step times the change of slope.
    const bend = (step * (right.below - left.below)) / 8;
    const [shortfall, excess] = [(left.shortfall + right.shortfall) / 2, (left.excess + right.excess) / 2];
    add((first + i) * step, cells[i], point(below, 0, 1 - below, shortfall - bend, excess - bend));
    const jump = right.below - left.below;
    chanceError += jump * jump * Math.abs((cells[i - 1] ?? 0) - 2 * cells[i] + (cells[i + 1] ?? 0));
    left = right;
  }
  if (lostMass > 1e-13) addPoint(sums, lostMass, capacity.at(shift + lostMoment / lostMass));
  const [below, above] = [clamp(sums.below, 0, 1), clamp(sums.above, 0, 1)];
  const here = point(below, sums.equal, above, Math.max(0, sums.shortfall), Math.max(0, sums.excess));
  return { ...here, chanceError, lossError: chanceError * step };
}
