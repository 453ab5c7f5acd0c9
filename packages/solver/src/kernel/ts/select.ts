import { ENTRY, SUM_RUN } from "@skpmc/core-as/layout";

export function partitionEntries(heap: Float64Array, entries: number, start: number, end: number): number {
  const first = entries + ENTRY * start;
  const last = entries + ENTRY * (end - 1);
  const pivotKey = heap[last];
  const pivotRow = heap[last + 2];
  let split = first;
  // The last iteration handles the pivot itself, which moves it to its final place.
  for (let at = first; at <= last; at += ENTRY) {
    const key = heap[at];
    const load = heap[at + 1];
    const row = heap[at + 2];
    const cost = heap[at + 3];
    heap[at] = heap[split];
    heap[at + 1] = heap[split + 1];
    heap[at + 2] = heap[split + 2];
    heap[at + 3] = heap[split + 3];
    heap[split] = key;
    heap[split + 1] = load;
    heap[split + 2] = row;
    heap[split + 3] = cost;
    split = (split + ENTRY * (+(key < pivotKey) | (+(key <= pivotKey) & +(row < pivotRow)))) | 0;
  }

  let load = 0;
  for (let at = first; at < split; ) {
    const stop = Math.min(split, at + ENTRY * SUM_RUN);
    let run = 0;
    for (; at < stop; at += ENTRY) run += heap[at + 1];
    load += run;
  }
  heap[0] = load;
  return (split - entries) / ENTRY;
}

export function partitionTable(
  heap: Float64Array,
  values: number,
  masses: number,
  start: number,
  end: number,
  threshold: number,
): number {
  let split = start;
  for (let i = start; i < end; i++) {
    const value = heap[values + i];
    const mass = heap[masses + i];
    heap[values + i] = heap[values + split];
    heap[masses + i] = heap[masses + split];
    heap[values + split] = value;
    heap[masses + split] = mass;
    split = (split + +(value < threshold)) | 0;
  }
  return split;
}

export function weigh(
  heap: Float64Array,
  values: number,
  masses: number,
  start: number,
  end: number,
  origin: number,
): void {
  const paired = end - ((end - start) & 1);
  let mass = 0;
  let moment = 0;
  for (let i = start; i < paired; ) {
    const stop = Math.min(paired, i + SUM_RUN);
    let evenMass = 0;
    let oddMass = 0;
    let evenMoment = 0;
    let oddMoment = 0;
    for (; i < stop; i += 2) {
      const even = heap[masses + i];
      const odd = heap[masses + i + 1];
      evenMass += even;
      oddMass += odd;
      evenMoment += even * (heap[values + i] - origin);
      oddMoment += odd * (heap[values + i + 1] - origin);
    }
    mass += evenMass + oddMass;
    moment += evenMoment + oddMoment;
  }
  if (paired < end) {
    mass += heap[masses + paired];
    moment += heap[masses + paired] * (heap[values + paired] - origin);
  }
  heap[0] = mass;
  heap[1] = moment;
}
