// Made-up workbooks, written part by part.
import { zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Cell styles by number: 1 is a built-in date, 2 is 00000, 3 a custom date, 4 an amount with letters in it. */
const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
<numFmt numFmtId="165" formatCode="[$-409]d\\ mmm\\ yyyy;@"/>
<numFmt numFmtId="166" formatCode="[Red]#,##0.00\\ &quot;days&quot;"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

/** The parts of an xlsx. A cell is text, a number, a boolean, null, or `{ xml }` for what follows `<c r="A1"`. */
export function workbookParts(sheets, { date1904 = false, hidden = [], after = "" } = {}) {
  const strings = [];
  const cellXml = (cell) => {
    if (typeof cell === "string") return ` t="s"><v>${strings.push(cell) - 1}</v>`;
    if (typeof cell === "boolean") return ` t="b"><v>${Number(cell)}</v>`;
    return typeof cell === "number" ? `><v>${cell}</v>` : cell.xml;
  };
  const rowXml = (cells, row) =>
    cells.map((cell, i) => (cell === null ? "" : `<c r="${String.fromCharCode(65 + i)}${row}"${cellXml(cell)}</c>`));
  const names = Object.keys(sheets);
  const parts = { "xl/styles.xml": STYLES };
  for (const [i, name] of names.entries()) {
    const rows = sheets[name].map((cells, r) =>
      cells.length > 0 ? `<row r="${r + 1}">${rowXml(cells, r + 1).join("")}</row>` : "",
    );
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<?xml version="1.0"?><worksheet><dimension ref="A1:XFD1048576"/><sheetData>${rows.join("")}</sheetData>${after}</worksheet>`;
  }
  const state = (name) => (hidden.includes(name) ? ' state="hidden"' : "");
  const listed = names.map((name, i) => `<sheet name="${escaped(name)}"${state(name)} r:id="r${i}"/>`);
  const related = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="a/worksheet" Target="worksheets/sheet${i}.xml"/>`,
  );
  parts["xl/workbook.xml"] =
    `<workbook><workbookPr date1904="${Number(date1904)}"/><sheets>${listed.join("")}</sheets></workbook>`;
  parts["xl/_rels/workbook.xml.rels"] = `<Relationships>${related.join("")}</Relationships>`;
  parts["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`;
  return parts;
}

export const zip = (parts, options) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, content]) => [path, Buffer.from(content)])), options);

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));
