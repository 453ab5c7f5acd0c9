declare module "*/generateXlsxFileContents.js" {
  /** The XML of each of a workbook's files, by its path. */
  export default function generateFiles(sheets: readonly object[], options: object): Record<string, string>;
}
