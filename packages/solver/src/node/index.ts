// The published `skpmc/node`.
export { InputError } from "../base/input-error.js";
export { ChunkSizer, type InOrderOptions, mapInOrder } from "./ordered.js";
export { createPool, type Pool, type PoolOptions, type PoolSolveOptions } from "./pool.js";
export { serveTasks, type TaskContext, type TaskFunctions } from "./serve.js";
export { createThreads, type TaskOptions, ThreadError, type Threads, type ThreadsOptions } from "./threads.js";
