// The results as Markdown, which reads well in a terminal too.

const digits = (value) =>
  Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString("en", { maximumFractionDigits: 6 });

export function formatTime(milliseconds) {
  if (milliseconds === 0) return "0 ms";
  const [size, unit] = [
    [1000, "s"],
    [1, "ms"],
    [1e-3, "µs"],
  ].find(([least]) => milliseconds >= least) ?? [1e-6, "ns"];
  return `${digits(milliseconds / size)} ${unit}`;
}

function figure({ value, spread, unit }) {
  return (
    (unit === "ms" ? formatTime(value) : `${digits(value)} ${unit}`) + (spread ? ` ±${Math.ceil(100 * spread)}%` : "")
  );
}

function markdown(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(rows[0]), line(widths.map((width) => "-".repeat(width))), ...rows.slice(1).map(line)].join("\n");
}

export function verdictOf({ must, limit, aim, reaches }) {
  if ((must ?? limit) === undefined) return "";
  if (!reaches[0]) return "**missed**";
  return aim === undefined ? "met" : reaches[1] ? "aim met" : "met, not the aim";
}

function cellsOf({ work, ours, against, theirs, ratio, words }) {
  return [work, figure(ours), ...(theirs ? [`${against}: ${figure(theirs)}`, `${digits(ratio)}× ${words}`] : ["", ""])];
}

const HEADER = ["Work", "skpmc", "Against", "Ratio"];

/** For the terminal: with each row's target, so that a slowdown stands out. */
export function resultsTable(results) {
  const rows = results.map((result) => {
    const { ours, must, aim, limit } = result;
    const ratios = [must, aim].filter((each) => each !== undefined).map((each) => `${digits(each)}×`);
    const target = limit === undefined ? ratios.join(", ") : figure({ value: limit, unit: ours.unit });
    return [...cellsOf(result), target, verdictOf(result)];
  });
  return markdown([[...HEADER, "Must, aim", "Verdict"], ...rows]);
}

/** For the manual: a table for each topic. */
export function topicTables(results) {
  const tableOf = (topic) => markdown([HEADER, ...results.filter((row) => row.topic === topic).map(cellsOf)]);
  const topics = [...new Set(results.map(({ topic }) => topic))];
  return topics.map((topic) => `### ${topic}\n\n${tableOf(topic)}`).join("\n\n");
}

const GRID_COLUMNS = { divisible: "divisible items", whole: "whole items", paper: "the paper's times" };

/** A table for each method and kind, in milliseconds, with items down and capacities across. */
export function gridTables(cells) {
  const sizes = [...new Set(cells.map(({ items }) => items))];
  const sections = [...new Set(cells.map(({ method }) => method))].flatMap((method) =>
    Object.entries(GRID_COLUMNS).map(([key, title]) => {
      const own = cells.filter((cell) => cell.method === method && cell[key] !== undefined);
      const at = (items, scenarios) => own.find((cell) => cell.items === items && cell.scenarios === scenarios)?.[key];
      const rows = sizes.map((items) => [
        digits(items),
        ...sizes.map((size) => (at(items, size) ? digits(at(items, size)) : "")),
      ]);
      return own.length === 0
        ? ""
        : `### ${method}, ${title}\n\n${markdown([["ms", ...sizes.map(digits)], ...rows])}\n\n`;
    }),
  );
  return sections.join("").trimEnd();
}
