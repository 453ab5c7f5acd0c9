/**
 * The roles that a history's columns may have in `FileSettings.columns`, each with a label for a menu. With
 * `demand: null` the rows are counted, and with `soldOut: null` no column marks periods as sold out.
 */
export const HISTORY_ROLES = {
  demand: "Units sold",
  date: "Date or period",
  year: "Year",
  month: "Month",
  name: "Product name",
  unit: "Unit",
  rowKind: "Status or kind of row",
  soldOut: "Sold out",
  inStock: "In stock",
  closingStock: "Stock at the end",
  openingStock: "Stock at the start",
} as const;
