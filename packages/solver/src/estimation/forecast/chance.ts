/** Of chance, below which a rule that is tried in many places takes zeros for a closure. */
export const VERY_UNLIKELY = 1e-4;

/** The chance of a run of zeros, with Jeffreys's prior on their rate. */
export function chanceOf(run: number, zeros: number, sales: number): number {
  return Math.exp(run * Math.log((zeros + 0.5) / (zeros + sales + 1)));
}
