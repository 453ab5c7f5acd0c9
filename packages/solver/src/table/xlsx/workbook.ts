import { quote } from "../../base/text.js";
import { notATable } from "../decode.js";
import type { Sheet } from "../table.js";
import { Archive, unescapeXml } from "./archive.js";
import { readSheet, readStrings, type Shared } from "./sheet.js";
import { readStyles, UNIX_EPOCH } from "./styles.js";

interface Relation {
  readonly id: string;
  /** The last word of its type, such as "worksheet". */
  readonly kind: string;
  readonly path: string;
}

interface SheetPart {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

/** The parts that a part refers to; for the path "", those of the package. */
function readRelations(archive: Archive, path: string): Relation[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  archive.visit(list, {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id: id = "", Type: type = "", Target: target = "" } = attributes();
      const path = target.startsWith("/") ? target.slice(1) : folder + target;
      relations.push({ id, kind: type.slice(type.lastIndexOf("/") + 1), path });
    },
  });
  return relations;
}

function workbookPath(archive: Archive, name: string): string {
  const path = readRelations(archive, "").find(({ kind }) => kind === "officeDocument")?.path ?? "xl/workbook.xml";
  if (archive.has(path) && /workbook[^/]*\.xml$/i.test(path)) return path;
  if (archive.has("content.xml")) throw notATable(name, "an OpenDocument file (.ods)");
  throw notATable(name, archive.has("xl/workbook.bin") ? "a binary workbook (.xlsb)" : "a zip that is not a workbook");
}

function readContents(archive: Archive, path: string): { sheets: SheetPart[]; shared: Shared } {
  const relations = readRelations(archive, path);
  const worksheets = new Map(relations.filter(({ kind }) => kind === "worksheet").map(({ id, path }) => [id, path]));
  const sheets: SheetPart[] = [];
  let system: 1900 | 1904 = 1900;
  let recalculatesOnLoad = false;
  archive.visit(path, {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes().date1904 ?? "")) system = 1904;
      if (tag === "calcPr") recalculatesOnLoad = /^(1|true)$/.test(attributes().fullCalcOnLoad ?? "");
      if (tag !== "sheet") return;
      const { name = "", state = "visible", ...others } = attributes();
      const path = worksheets.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (path) sheets.push({ name: unescapeXml(name), path, hidden: state !== "visible" });
    },
  });
  if (sheets.length === 0) throw archive.damaged();
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (part) => relations.find(({ kind }) => kind === part)?.path ?? `xl/${part}.xml`,
  );
  const shared = {
    strings: archive.has(strings) ? readStrings(archive, strings) : [],
    styles: archive.has(styles) ? readStyles(archive, styles, system) : [],
    recalculatesOnLoad,
    epoch: system === 1900 ? undefined : UNIX_EPOCH[system],
  };
  return { sheets, shared };
}

/** The sheets of an xlsx. Each is unpacked only when it is read. */
export function openWorkbook(bytes: Uint8Array, file: string): Sheet[] {
  const archive = new Archive(bytes, file);
  const { sheets, shared } = readContents(archive, workbookPath(archive, file));
  return sheets.map(({ name: sheet, path, hidden }) => {
    const name = sheets.length > 1 ? `${file}, sheet ${quote(sheet)}` : file;
    return { name: sheet, isHidden: hidden, read: () => ({ name, sheet, ...readSheet(archive, path, shared, name) }) };
  });
}
