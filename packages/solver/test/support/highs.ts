import loadHighs from "highs";
import { allowedLoads, chanceOf, rowsOf } from "./oracles.js";

const highs = await loadHighs();

export function solveLp(text) {
  return highs.solve(text, { mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9, presolve: "off" });
}

const signed = (coefficient, variable) => `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`;

/** HiGHS's answer to the programme of a problem with scenarios, written apart from the library's export. */
export function solveByHighs(problem) {
  const { capacity, underageCost, overageCost, onHand = 0 } = problem;
  const rows = rowsOf(problem).map((item) => {
    return item.integer ? { ...item, min: Math.ceil(item.min), max: Math.floor(item.max) } : item;
  });
  const [low, high] = allowedLoads(problem);
  const result = solveLp(
    [
      "Minimize",
      ...rows.map(({ cost }, i) => signed(cost, `x${i}`)),
      ...capacity.values.map((_, j) => signed(underageCost * chanceOf(capacity, j), `u${j}`)),
      ...capacity.values.map((_, j) => signed(overageCost * chanceOf(capacity, j), `o${j}`)),
      "Subject To",
      `W ${rows.map(({ weight }, i) => signed(-weight, `x${i}`)).join(" ")} = ${onHand}`,
      `W >= ${low}`,
      high < Infinity ? `W <= ${high}` : "",
      ...capacity.values.map((value, j) => `W + u${j} - o${j} = ${value}`),
      "Bounds",
      ...rows.map(({ min, max }, i) => `${min} <= x${i} <= ${max < Infinity ? max : "inf"}`),
      "General",
      ...rows.map(({ integer }, i) => (integer ? `x${i}` : "")),
      "End",
    ].join("\n"),
  );
  if (result.Status === "Primal infeasible or unbounded") {
    const free = { ...problem, items: rows.map((item) => ({ ...item, cost: 0 })), underageCost: 0, overageCost: 0 };
    return { status: solveByHighs(free).status === "optimal" ? "unbounded" : "infeasible" };
  }
  return { status: result.Status.toLowerCase(), objective: result.ObjectiveValue };
}
