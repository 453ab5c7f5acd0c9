export { countBins, realiseCosts } from "./costs";
export { baseline, cycleFactors, drawIn, multiply, residualNoise, scaleBySlot, sumBySlot } from "./factors";
export { blendErrors, cappedErrors, errorProducts, filterLevels, spanTotals } from "./levels";
export { draw, drawAlias } from "./sample";
export { scanItems } from "./scan";
export { partitionEntries, partitionTable, weigh } from "./select";
export { cheapestState, mergeStates } from "./states";
export { convolve, sweepStock } from "./stock";
export { poissonGammaWeights, prefixSums, survey } from "./weights";
