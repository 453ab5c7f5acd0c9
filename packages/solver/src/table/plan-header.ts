/** The columns of a plan as we write it, and know it again. */
export const PLAN_HEADER: readonly string[] = ["item", "quantity", "unit cost", "weight", "load", "cost"];
