export { countBins, realiseCosts } from "./costs";
export { draw, drawAlias } from "./sample";
export { scanItems } from "./scan";
export { partitionEntries, partitionTable, weigh } from "./select";
export { cheapestState, mergeStates } from "./states";
export { convolve, sweepStock } from "./stock";
export { poissonGammaWeights, prefixSums, survey } from "./weights";
