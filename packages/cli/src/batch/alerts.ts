// The warnings and questions of a batch's results, gathered for the terminal.
import { WARNING } from "../terminal/streams.js";

/** A message, the first result that has it, and how many do. */
export type Alert = [message: string, first: string, count: number];

const MOST_MESSAGES = 25;
/** Stands for all the messages beyond the most. */
const OTHERS = "";

export class Alerts {
  private readonly byMessage = new Map<string, Alert>();

  add([given, first, count]: Alert): void {
    const message = this.byMessage.has(given) || this.byMessage.size < MOST_MESSAGES ? given : OTHERS;
    const known = this.byMessage.get(message);
    if (known) known[2] += count;
    else this.byMessage.set(message, [message, first, count]);
  }

  list(): Alert[] {
    return [...this.byMessage.values()];
  }

  lines(): string[] {
    return this.list().map(([message, first, count]) => {
      if (message === OTHERS)
        return `The results have ${count} more warnings or errors. --answer CODE=CHOICE answers a question for all products.`;
      const where = count > 1 ? `${first} and ${count - 1} more` : first;
      return message.startsWith(WARNING)
        ? `${WARNING}${where}: ${message.slice(WARNING.length)}`
        : `No plan for ${where}: ${message}`;
    });
  }
}
