import { InputError } from "../base/input-error.js";
import { quote } from "../base/text.js";

/** The values that conditions of the form `COLUMN=VALUE` allow, by header. */
export function conditionsOf(where: readonly string[] = []): Map<string, string[]> {
  const conditions = new Map<string, string[]>();
  for (const condition of where) {
    const parts = /^"?([^=]+?)"?\s*=\s*(?:"(.*)"|(.*))$/s.exec(condition);
    if (!parts)
      throw new InputError("options.where", `found ${quote(condition)}; it must be COLUMN=VALUE, as in sku=MUG.`);
    conditions.set(parts[1], [...(conditions.get(parts[1]) ?? []), (parts[2] ?? parts[3]).trim()]);
  }
  return conditions;
}
