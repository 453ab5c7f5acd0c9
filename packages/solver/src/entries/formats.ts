export { InputError } from "../problem/input-error.js";
