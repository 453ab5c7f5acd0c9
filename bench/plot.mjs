// The grid's diagonal, as many capacities as items, on logarithmic axes.
import { formatTime } from "./tables.mjs";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 440, 70, 550, 44, 390];
const COLOURS = { exact: "#1f6feb", heuristic: "#1a7f37", "monte-carlo": "#bc4c00" };
const KINDS = { divisible: ["divisible", ""], whole: ["whole", "7 4"], paper: ["the paper", "2 4"] };

export function gridPlot(cells) {
  const diagonal = cells.filter(({ items, scenarios }) => items === scenarios);
  const logs = diagonal
    .flatMap((cell) => Object.keys(KINDS).map((kind) => Math.log10(cell[kind])))
    .filter(Number.isFinite);
  const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
  const x = (size) => (LEFT + ((RIGHT - LEFT) * (Math.log10(size) - 2)) / 3).toFixed(1);
  const y = (time) => (BOTTOM - ((BOTTOM - TOP) * (Math.log10(time) - low)) / (high - low)).toFixed(1);
  const text = (left, top, anchor, words) =>
    `<text x="${left}" y="${top}" dy="4" text-anchor="${anchor}">${words}</text>`;
  const parts = [
    text(LEFT, 20, "start", "Time of one solve"),
    text((LEFT + RIGHT) / 2, BOTTOM + 36, "middle", "items, and as many capacities"),
  ];
  for (let power = low; power <= high; power++)
    parts.push(
      `<path d="M${LEFT} ${y(10 ** power)}H${RIGHT}" stroke="#d8dee4"/>`,
      text(LEFT - 8, y(10 ** power), "end", formatTime(10 ** power)),
    );
  for (const size of [100, 1000, 10_000, 100_000])
    parts.push(text(x(size), BOTTOM + 16, "middle", size.toLocaleString("en")));

  let legend = TOP;
  for (const [kind, [name, dashes]] of Object.entries(KINDS).reverse())
    for (const [method, colour] of Object.entries(COLOURS)) {
      const points = diagonal
        .filter((cell) => cell.method === method && cell[kind])
        .map((cell) => `${x(cell.items)} ${y(cell[kind])}`);
      if (points.length === 0) continue;
      const stroke = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes || "none"}"`;
      parts.push(
        `<path d="M${points.join("L")}M${RIGHT + 16} ${legend}h28" ${stroke}/>`,
        text(RIGHT + 52, legend, "start", `${method}, ${name}`),
      );
      legend += 24;
    }
  const frame = `viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="13" fill="#24292f"`;
  const title = "<title>Time of one solve against the size of the problem</title>";
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>\n${title}\n<rect width="100%" height="100%" fill="#fff"/>\n${parts.join("\n")}\n</svg>\n`;
}
