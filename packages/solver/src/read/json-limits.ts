// `JSON.parse` cannot be stopped, and on some texts it takes minutes or kills the process. This looks first.
import { LONGEST_LIST } from "../base/check.js";

/** No shorter text can do harm. */
const SHORTEST_CHECKED = 100_000;
const DEEPEST = 100;
const MOST_KEYS = 1000;
/** The longest list for each column of the items, and some to spare. */
const MOST_VALUES = 125_000_000;
const MOST_OBJECTS = 21_000_000;
const MOST_LISTS = 5_000_000;
/** An empty object is no item, and is the dearest thing to parse for its length. */
const MOST_EMPTY = 100_000;

const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

export interface Excess {
  readonly position: number;
  readonly fault: string;
}

function over(position: number, what: string, limit: number): Excess {
  return { position, fault: `found too many ${what}; the limit is ${limit < 1e6 ? limit : `${limit / 1e6} million`}.` };
}

/** The first place where JSON passes a limit. Faults of syntax are left to the parser. */
export function excessIn(text: string): Excess | undefined {
  if (text.length < SHORTEST_CHECKED) return undefined;
  // For each list or object around the one that is being read: whether it is a list, and how many more it may hold.
  const around: [isList: boolean, room: number][] = [];
  let [isList, room] = [true, Infinity];
  let [values, objects, lists, empty] = [0, 0, 0, 0];
  let isKeyless = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA) {
      if (--room === 0)
        return isList ? over(at, "entries in one list", LONGEST_LIST) : over(at, "keys in one object", MOST_KEYS);
      if (++values > MOST_VALUES) return over(at, "values", MOST_VALUES);
    } else if (code === QUOTE) {
      isKeyless = false;
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (around.push([isList, room]) > DEEPEST) return over(at, "levels of lists and objects", DEEPEST);
      isList = code === OPEN_LIST;
      isKeyless = !isList;
      room = isList ? LONGEST_LIST : MOST_KEYS;
      if (isList && ++lists > MOST_LISTS) return over(at, "lists", MOST_LISTS);
      if (!isList && ++objects > MOST_OBJECTS) return over(at, "objects", MOST_OBJECTS);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      if (isKeyless && ++empty > MOST_EMPTY) return over(at, "empty objects", MOST_EMPTY);
      isKeyless = false;
      const outer = around.pop();
      // The parser stops here too.
      if (!outer || around.length === 0) return undefined;
      [isList, room] = outer;
    }
  }
  return undefined;
}
