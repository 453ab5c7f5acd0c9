export { sumByPlace, weighBlend } from "./blend";
export { addMember, describeMember } from "./catalogue";
export { capFreaks, describeSales, rescale } from "./sales";
export { includeOwnSales, repeatPlaces, weighPriors } from "./slots";
export { followYear, learnYear } from "./year";
export { blankClosures, findZeroRuns } from "./zeros";
