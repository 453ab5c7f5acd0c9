// A file of JSON Lines that a stopped batch can go on with.
import { randomUUID } from "node:crypto";
import { closeSync, constants, existsSync, fdatasync, fsyncSync, ftruncateSync, rmSync, writeSync } from "node:fs";
import { promisify } from "node:util";
import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { writeFault } from "../failure.js";
import { holds, InputChanged } from "../input/files.js";
import { checkNotPiped, openReplacement, replaceFile } from "../output/file.js";
import { claimOutput, recordPath, refuseUnfinished, resultsPath } from "../output/guard.js";
import { onInterrupt } from "../output/interrupt.js";
import type { Lock } from "../output/lock.js";
import { realTarget, statOf } from "../output/paths.js";
import { printNotes, warn } from "../terminal/streams.js";
import type { BatchInput } from "./input.js";
import { type BatchSettings, settingsToJson } from "./job.js";
import { type Cut, skipAnswered } from "./lines.js";
import { checkSameSettings, type ResumeRecord, readRecord, withCheckpoint, writeRecord } from "./record.js";
import { checkAgainstInput, nothingWritten, notTheResults, scanWritten, type Written } from "./written.js";

const GO_ON = "Run the same command with --resume to go on.";
const CHECKPOINT_MS = 1000;
/** Results go to the disk in the background in steps of this size, so that little is left to wait for at the end. */
const FLUSH_BYTES = 16 << 20;

/** Results go straight to a new output. One that exists stays as it is until a `.partial` file beside it is whole. */
export class ResultsFile {
  private lastCheckpoint = -Infinity;

  private constructor(
    private readonly target: string,
    private readonly lock: Lock,
    private readonly source: BatchInput,
    private record: ResumeRecord,
    /** What an earlier run has done. */
    readonly written: Written,
    /** With `--resume` and no record: how many bytes of the existing output this run must reproduce. */
    private readonly mustMatch: number,
  ) {}

  /** Takes the lock and checks what is there, but changes nothing yet. */
  static async open(
    output: string,
    source: BatchInput,
    settings: BatchSettings,
    resume: boolean,
  ): Promise<ResultsFile> {
    const target = realTarget(output);
    const lock = await claimOutput(output, true);
    const earlier = readRecord(target);
    if (earlier && existsSync(resultsPath(target, earlier.isDraft))) {
      const path = resultsPath(target, earlier.isDraft);
      if (!resume) refuseUnfinished(output);
      checkSameSettings(earlier, settings);
      await source.track(earlier.input);
      const written = await scanWritten(path, earlier.checkpoints);
      if (written.hasOtherText) throw notTheResults(path, `its line ${written.results + 1} is not a result`);
      const checkpoints = earlier.checkpoints.filter(({ bytes }) => bytes <= written.bytes);
      return new ResultsFile(target, lock, source, { ...earlier, checkpoints }, written, 0);
    }
    const isDraft = existsSync(target);
    const mustMatch = resume && isDraft ? (await scanWritten(target)).bytes : 0;
    if (mustMatch > 0)
      printNotes([`No unfinished run is on record for ${output}, so its results are checked by solving again.`]);
    await source.track(undefined);
    const batch = earlier?.batch ?? randomUUID();
    const record = {
      batch,
      settings: settingsToJson(settings),
      input: source.fingerprint(),
      isDraft,
      checkpoints: [],
    };
    return new ResultsFile(target, lock, source, record, nothingWritten(), mustMatch);
  }

  get batch(): string {
    return this.record.batch;
  }

  private get path(): string {
    return resultsPath(this.target, this.record.isDraft);
  }

  /** The input that is left. None is given until the results that are kept have been checked. */
  async *unanswered(cuts: AsyncIterable<Cut>): AsyncGenerator<Cut> {
    const check = checkAgainstInput(this.path, this.written);
    for await (const cut of this.source.onceChecked(skipAnswered(cuts, this.written.results, check))) {
      check.finish();
      yield cut;
    }
    check.finish();
  }

  /** The record must cover the input of every result before that result is written. `bytes` includes that result. */
  private updateRecord(bytes: number): void {
    const { record, written } = this;
    const input = this.source.fingerprint();
    const hasGrown = input.bytes > record.input.bytes;
    if (!hasGrown && performance.now() - this.lastCheckpoint < CHECKPOINT_MS) return;
    const checkpoints = withCheckpoint(record.checkpoints, { bytes, sha256: written.hash.copy().digest("hex") });
    this.record = { ...record, input: hasGrown ? input : record.input, checkpoints };
    writeRecord(this.target, this.record);
    this.lastCheckpoint = performance.now();
  }

  private notTheSame(): InputError {
    const found = `${printable(this.target)} holds the results of another input or other options`;
    return new InputError("--resume", `${found}; leave out --resume to replace it, or choose another -o.`);
  }

  private async append(file: number, outputs: AsyncIterable<Uint8Array>): Promise<void> {
    let position = this.written.bytes;
    let [flushed, flushing] = [position, Promise.resolve()];
    for await (const output of outputs) {
      if (output.length === 0) continue;
      const known = output.subarray(0, Math.max(0, this.mustMatch - position));
      if (known.length > 0 && !holds(this.target, position, known)) throw this.notTheSame();
      this.lock.check();
      // A cut-off last line is removed only now, once the kept results have passed their checks.
      if (position === this.written.bytes) ftruncateSync(file, position);
      this.written.hash.update(output);
      this.updateRecord(position + output.length);
      for (let done = 0; done < output.length; )
        done += writeSync(file, output, done, output.length - done, position + done);
      position += output.length;
      if (position - flushed < FLUSH_BYTES) continue;
      await flushing;
      [flushed, flushing] = [position, promisify(fdatasync)(file)];
      // Its error is thrown where it is awaited.
      flushing.catch(() => {});
    }
    await flushing;
    if (position < this.mustMatch) throw this.notTheSame();
    await this.source.checkContent().catch((error: unknown) => {
      this.lock.check();
      if (!(error instanceof InputChanged)) ftruncateSync(file, this.written.bytes);
      throw error;
    });
    this.lock.check();
    ftruncateSync(file, position);
    fsyncSync(file);
  }

  async write(outputs: AsyncIterable<Uint8Array>): Promise<void> {
    const { target, path } = this;
    const release = onInterrupt(() => warn(`skpmc: stopped. ${GO_ON}`));
    try {
      this.lock.check();
      if (this.written.bytes === 0) {
        // A leftover draft may be a link to another file, which writing through it would destroy.
        if (path !== target) rmSync(path, { force: true });
        writeRecord(target, this.record);
      }
      const file = openReplacement(path, target, constants.O_WRONLY | constants.O_CREAT);
      await this.append(file, outputs).finally(() => closeSync(file));
      if (path !== target) checkNotPiped(target);
      this.lock.check();
      if (path !== target) replaceFile(path, target);
      rmSync(recordPath(target), { force: true });
    } catch (error) {
      // After bad input there is nothing to resume, so the files go, unless they hold results that are still good.
      const keepsResults = error instanceof InputChanged && (statOf(path)?.size ?? 0) > 0;
      if (keepsResults)
        printNotes([
          `${printable(path)} holds results of the input as it was. Put that back and add --resume, or delete them.`,
        ]);
      else if (error instanceof InputError && this.written.results === 0) {
        this.lock.check();
        for (const left of [path, recordPath(target)]) rmSync(left, { force: true });
      }
      throw writeFault(error, path, ` ${GO_ON}`);
    } finally {
      release();
    }
  }
}
