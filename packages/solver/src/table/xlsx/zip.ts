// A zip's directory, after PKWARE's APPNOTE 4.3. fflate's own reader checks no CRC, and walks the whole directory for
// each file that is asked for.
import { inflateSync } from "fflate/browser";

export interface ZipEntry {
  readonly name: string;
  /** Unpacked. */
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
}

const [END, END_64, ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
/** A field with this value stands in the entry's Zip64 record. */
const IN_ZIP_64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const CRC_TABLE = /* @__PURE__ */ new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

/** Its methods throw if the zip is damaged. */
export class Zip {
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  *entries(): Generator<ZipEntry> {
    let end = this.bytes.length - 22;
    while (this.u32(end) !== END) end--;
    const isLong = end >= 20 && this.u32(end - 20) === 0x07064b50 && this.u32(this.u64(end - 12)) === END_64;
    let at = isLong ? this.u64(this.u64(end - 12) + 48) : this.u32(end + 16);
    const decoder = new TextDecoder();
    while (this.u32(at) === ENTRY) {
      const extra = at + 46 + this.u16(at + 28);
      const comment = extra + this.u16(at + 30);
      let record = extra;
      while (record < comment && this.u16(record) !== 1) record += 4 + this.u16(record + 2);
      let taken = 0;
      const [size, packedSize, offset] = [24, 20, 42].map((field) =>
        this.u32(at + field) === IN_ZIP_64 ? this.u64(record + 4 + 8 * taken++) : this.u32(at + field),
      );
      const name = decoder.decode(this.bytes.subarray(at + 46, extra));
      yield { name, size, packedSize, offset, method: this.u16(at + 10), crc: this.u32(at + 16) };
      at = comment + this.u16(at + 32);
    }
  }

  /** A file never unpacks past the size that the zip states for it. */
  unpack({ size, packedSize, offset, method, crc }: ZipEntry): Uint8Array {
    const start = offset + 30 + this.u16(offset + 26) + this.u16(offset + 28);
    const packed = this.bytes.subarray(start, start + packedSize);
    const file = method === DEFLATED ? inflateSync(packed, { out: new Uint8Array(size) }) : packed;
    if ((method !== DEFLATED && method !== STORED) || file.length !== size || crc32(file) !== crc)
      throw new Error("The file is not as the zip states.");
    return file;
  }

  private u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  private u32(at: number): number {
    return this.view.getUint32(at, true);
  }

  private u64(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }
}
