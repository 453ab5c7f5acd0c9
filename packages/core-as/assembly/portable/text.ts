export { codeCells, readNumbers } from "./cells";
export { scanRows } from "./rows";
