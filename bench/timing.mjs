import assert from "node:assert/strict";

export const isQuick = process.argv.includes("--quick");

export function quantile(samples, share) {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
}

/** The median, and half the distance between the quartiles as a share of it. */
export function summarize(samples, unit = "ms") {
  const value = quantile(samples, 0.5);
  return { value, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / value, unit };
}

export function assertNear(found, expected, what, tolerance = 1e-9) {
  assert.ok(
    Math.abs(found - expected) <= tolerance * Math.max(1, Math.abs(expected)),
    `${what}: ${found} for ${expected}`,
  );
}

/** Results go here, so that no engine can drop the work that made them. */
export const kept = { result: undefined };

function timeTurn(run, first, calls) {
  const start = performance.now();
  for (let call = first; call < first + calls; call++) kept.result = run(call);
  return (performance.now() - start) / calls;
}

/**
 * Warms each contender up, then lets them take turns, and gives the time of one call of each. A contender gets the
 * number of the call, with which it picks data that the last call did not touch. A turn lasts long enough to
 * include its own share of garbage collection.
 */
export function race(contenders, { rounds = isQuick ? 7 : 31, turnMs = 25, warmMs = isQuick ? 150 : 500 } = {}) {
  const runners = Object.entries(contenders).map(([name, run]) => {
    let [done, each] = [0, 0];
    for (let calls = 1, start = performance.now(); done === 0 || performance.now() - start < warmMs; ) {
      each = timeTurn(run, done, calls);
      done += calls;
      calls = Math.min(2 * calls, Math.ceil(turnMs / each));
    }
    return { name, run, done, calls: Math.ceil(turnMs / each), samples: [] };
  });
  for (let round = 0; round < rounds; round++)
    for (const runner of round % 2 ? runners.toReversed() : runners) {
      runner.samples.push(timeTurn(runner.run, runner.done, runner.calls));
      runner.done += runner.calls;
    }
  return Object.fromEntries(runners.map(({ name, samples }) => [name, summarize(samples)]));
}

/** For contenders that take seconds, and have run once already to have their answers checked. */
export function raceSlow(contenders, rounds = isQuick ? 1 : 3) {
  const samples = Object.keys(contenders).map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, run] of Object.values(contenders).entries()) samples[i].push(timeTurn(run, round, 1));
  return Object.fromEntries(Object.keys(contenders).map((name, i) => [name, summarize(samples[i])]));
}

export const scaled = (figure, factor, unit = figure.unit) => ({ ...figure, value: figure.value * factor, unit });

/** A row in which we should take less than the other: `must` and `aim` times less. */
export function faster(work, ours, against, theirs, must, aim) {
  const ratio = theirs.value / ours.value;
  return { work, ours, against, theirs, ratio, words: "faster", must, aim, reaches: [ratio >= must, ratio >= aim] };
}

/** A row in which we may take `must` or `aim` times as much as the other. */
export function within(work, ours, against, theirs, must, aim) {
  const ratio = ours.value / theirs.value;
  return { work, ours, against, theirs, ratio, words: "as much", must, aim, reaches: [ratio <= must, ratio <= aim] };
}

/** A row with a fixed limit, or with none. */
export function under(work, ours, limit) {
  return { work, ours, limit, reaches: [ours.value <= limit, false] };
}
