import { Parser } from "saxen";
import { InputError } from "../../base/input-error.js";
import { checkFileSize } from "../size-limits.js";
import { Zip, type ZipEntry } from "./zip.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags come without their namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const CHUNK_BYTES = 1 << 20;
const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder cuts characters beyond U+FFFF, and is not at hand for attributes that are kept. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d{1,7}|x[\da-fA-F]{1,6})|(amp|lt|gt|quot|apos));/g, (entity, code, name) =>
    Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? entity),
  );
}

function localName(tag: string): string {
  return tag.slice(tag.indexOf(":") + 1);
}

/** A path without `.` and `..`, whatever its slashes and letter case. */
function partName(path: string): string {
  const steps: string[] = [];
  for (const step of path.toLowerCase().split(/[\\/]/))
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  return steps.join("/");
}

/** XML allows spaces around an attribute's `=`, and saxen would drop such an attribute. */
function withTightAttributes(xml: string): string {
  if (!/\s=|=\s/.test(xml)) return xml;
  return xml.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<[^<>]*>/gs, (tag) =>
    tag[1] === "!" ? tag : tag.replace(/("[^"]*"|'[^']*')|(?<!\s)\s*=\s*/g, (_, value) => value ?? "="),
  );
}

/** The zip of XML parts that an xlsx is. */
export class Archive {
  private readonly zip: Zip;
  private readonly entries = new Map<string, ZipEntry>();
  private unpacked = 0;

  constructor(
    bytes: Uint8Array,
    private readonly name: string,
  ) {
    this.zip = new Zip(bytes);
    try {
      for (const entry of this.zip.entries()) this.entries.set(partName(entry.name), entry);
    } catch {
      throw this.damaged();
    }
  }

  has(path: string): boolean {
    return this.entries.has(partName(path));
  }

  damaged(): InputError {
    return new InputError(
      this.name,
      "the workbook is damaged, cut short or larger than it claims. Open it in a spreadsheet and save it again.",
    );
  }

  visit(path: string, visitor: XmlVisitor): void {
    const part = this.unpack(partName(path));
    let depth = 0;
    let tags = 0;
    let ended = false;
    const parser = new Parser()
      .on("openTag", (tag, attributes) => {
        depth++;
        tags++;
        visitor.open?.(localName(tag), attributes);
      })
      .on("closeTag", (tag) => {
        ended = --depth === 0;
        visitor.close?.(localName(tag));
      })
      .on("text", (text) => visitor.text?.(unescapeXml(text)))
      .on("cdata", (text) => visitor.text?.(text))
      .on("error", () => {
        throw this.damaged();
      });
    // XML in UTF-16 must start with a byte-order mark (XML 1.0, 4.3.3).
    const decoder = new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[part[0]]);
    let rest = "";
    for (let at = 0, length = CHUNK_BYTES; at < part.length; ) {
      const text = rest + decoder.decode(part.subarray(at, at + length), { stream: true });
      at += length;
      const cut = at < part.length ? Math.max(0, text.lastIndexOf("<")) : text.length;
      const before = tags;
      parser.write(withTightAttributes(text.slice(0, cut)));
      rest = text.slice(cut);
      // What is not finished is read again with the next chunk, so chunks double while it lasts.
      length = tags === before ? 2 * length : CHUNK_BYTES;
    }
    parser.end();
    if (!ended) throw this.damaged();
  }

  private unpack(name: string): Uint8Array {
    const entry = this.entries.get(name);
    if (entry === undefined) throw this.damaged();
    this.unpacked += entry.size;
    checkFileSize(this.unpacked, this.name, "the workbook unpacks to");
    try {
      return this.zip.unpack(entry);
    } catch {
      throw this.damaged();
    }
  }
}
