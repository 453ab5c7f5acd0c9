/**
 * The roles that a history's columns may have in `FileSettings.columns`, each with a label for a menu. With
 * `demand: null` the rows are counted.
 */
export const HISTORY_ROLES = {
  demand: "Units sold",
  date: "Date or period",
  year: "Year",
  month: "Month",
  name: "Product name",
  unit: "Unit",
  soldOut: "Sold out",
  inStock: "In stock",
  closingStock: "Stock at the end",
  openingStock: "Stock at the start",
} as const;
