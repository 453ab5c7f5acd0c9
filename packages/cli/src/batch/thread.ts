// The entry point of the command's worker threads, and the list of what they can do.
import { serveTasks } from "@skpmc/solver/node";
import { readRange } from "./read-part.js";
import { solveLines } from "./solve-lines.js";
import { planTogether } from "./solve-together.js";

const tasks = { solveLines, planTogether, readRange };
export type Tasks = typeof tasks;

serveTasks(tasks);
