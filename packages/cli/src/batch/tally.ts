import { quote } from "@skpmc/solver/report";
import { WARNING } from "../terminal/streams.js";
import { Alerts } from "./alerts.js";
import type { Answer } from "./answer.js";
import { asCsvRows, asJsonLine } from "./formats.js";
import { type BatchSettings, type Counts, type JobResult, noCounts } from "./job.js";

/** Counts answers by status, and gathers what the terminal must show, as it turns them into text. */
export class Tally {
  private readonly counts: Counts = noCounts();
  private readonly alerts = new Alerts();
  private firstError: string | undefined;
  private readonly format: (answer: Answer, line: number) => string;

  constructor(private readonly settings: BatchSettings) {
    this.format = settings.output === "csv" ? asCsvRows : asJsonLine;
  }

  private nameOf(id: unknown, line: number): string {
    return this.settings.input === "problems" ? `line ${line}` : `product ${quote(String(id ?? ""))}`;
  }

  add(answer: Answer, line: number): string {
    if ("error" in answer) {
      const [name, { message }] = [this.nameOf(answer.id, line), answer.error];
      this.firstError ??= `${name}: ${message}`;
      if (answer.line === undefined) this.alerts.add([message, name, 1]);
    } else
      for (const note of answer.solution.notes)
        if (note.startsWith(WARNING)) this.alerts.add([note, this.nameOf(answer.solution.id, line), 1]);
    this.counts["error" in answer ? "error" : answer.solution.status]++;
    return this.format(answer, line);
  }

  summary(): Pick<JobResult, "counts" | "firstError" | "alerts"> {
    return { counts: this.counts, firstError: this.firstError, alerts: this.alerts.list() };
  }
}
