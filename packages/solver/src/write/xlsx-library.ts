// Each entry point of write-excel-file compresses a large sheet in a worker made from a string. The page's security
// policy forbids that, and its build for browsers finds no such worker in Node. So we take the step before, which its
// package does not export, and zip here. Its version is pinned, and a test writes a large workbook.
import { strToU8, zipSync } from "fflate/browser";
import generateFiles from "../../../../node_modules/write-excel-file/modules/xlsx/generateXlsxFileContents.js";

/** A sheet prints one page wide, so that no order has its values on another page than its names. */
function fittedToWidth(xml: string): string {
  return xml
    .replace(/<worksheet [^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
    .replace("<pageSetup ", '$&fitToHeight="0" ');
}

/** `sheets` are as write-excel-file takes them. */
export function packWorkbook(sheets: readonly object[]): Uint8Array {
  const files = Object.entries(generateFiles(sheets, { fontFamily: "Calibri", fontSize: 11 }));
  // A fixed time, so that the same orders give the same bytes.
  return zipSync(Object.fromEntries(files.map(([path, xml]) => [path, strToU8(fittedToWidth(xml))])), {
    mtime: new Date(2000, 0, 1),
  });
}
