import type { SharedLimits } from "@skpmc/solver";
import type { PlanPart } from "@skpmc/solver/tables";
import type { Flags } from "../input/flags.js";
import type { BatchSettings } from "./job.js";
import type { Cut } from "./lines.js";
import type { Meter } from "./meter.js";

export interface BatchFlags extends Flags {
  readonly workers?: number;
  readonly resume?: boolean;
  readonly queue?: string;
  readonly space?: number;
}

export interface Batch {
  /** What its jobs on a queue start with. */
  readonly id: string;
  /** The path of its problems, or of its items. */
  readonly input: string;
  readonly settings: BatchSettings;
  /** If all its products are to be solved as one. */
  readonly limits?: SharedLimits;
  /** Of tables: all the products. */
  readonly whole?: PlanPart;
  readonly meter: Meter;
  cuts(wantedBytes: () => number): AsyncIterable<Cut>;
  write(outputs: AsyncIterable<Uint8Array>): Promise<void>;
}
