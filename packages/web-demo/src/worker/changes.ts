// What each request makes of the work.
import { InputError } from "@skpmc/solver";
import { COLUMN_LABELS } from "../fields.js";
import type { Edit } from "../messages.js";
import { asOwn, hasOwnItems } from "./examples.js";
import { defined } from "./field-reader.js";
import { weightReplacedBy } from "./sheet/cells.js";
import { applied, type HandEdit, logged } from "./sheet/hand-edits.js";
import { blankSheet } from "./sheet/sheet.js";
import { typedAmount } from "./typed/numbers.js";
import { type Work, withData, withFields, withoutRole } from "./work.js";

export interface Changed {
  readonly work: Work;
  /** For the button Undo, such as "removing row 2". */
  readonly deed: string;
  /** What a change that overwrites something says of itself. */
  readonly notice?: string;
  /** Whether the rows stay where they are, and the page shows their text already. */
  readonly isTyping?: boolean;
}

export function withHandEdit(work: Work, edit: HandEdit): Work {
  const { sheet, listed } = work.data;
  const edited = withData(work, {
    sheet: applied(sheet, edit),
    listed: listed && { ...listed, edits: logged(listed.edits, edit) },
  });
  return hasOwnItems(edited) ? asOwn(edited) : edited;
}

export function changed(work: Work, request: Edit): Changed {
  switch (request.type) {
    case "fields": {
      const isRenamed = "id" in request.fields;
      const fields = {
        ...request.fields,
        ...(isRenamed && { story: "" }),
        ...("capacity.type" in request.fields && { isKindChosen: "yes" }),
      };
      return {
        work: withFields(work, fields),
        deed: isRenamed ? "the renaming" : "the change of a field",
        isTyping: true,
      };
    }
    case "edit": {
      const { cell, text } = request;
      const family = weightReplacedBy(work.data.sheet, cell);
      return {
        work: withHandEdit(work, { type: "cells", edits: [{ ...cell, text }] }),
        deed: `the change of ${COLUMN_LABELS[cell.column]} in row ${cell.row + 1}`,
        notice: family && `The weight of row ${cell.row + 1} was ${family}. A typed one is normal.`,
        isTyping: true,
      };
    }
    case "add":
      return { work: withHandEdit(work, { type: "add" }), deed: "adding a row", isTyping: true };
    case "remove": {
      const row = `row ${request.row + 1}`;
      return {
        work: withHandEdit(work, { type: "remove", row: request.row }),
        deed: `removing ${row}`,
        notice: `Removed ${row}.`,
      };
    }
    case "clear": {
      const files = work.data.files?.flatMap((file) => withoutRole(file, "prices"));
      const cleared = withData(work, { sheet: blankSheet(), listed: undefined, files });
      return { work: asOwn(cleared), deed: "clearing the table", notice: "Cleared the table." };
    }
    case "quantity": {
      const { product, item, text } = request;
      const packs = text.trim() ? typedAmount(text.trim(), "Packs") : undefined;
      if ((packs ?? 0) < 0) throw new InputError("Packs", `found ${packs}; it must be 0 or more.`);
      const quantities = defined({ ...work.data.quantities, [`${product}/${item}`]: packs as number });
      return { work: withData(work, { quantities }), deed: "the change of a quantity" };
    }
    case "planned quantities":
      return {
        work: withData(work, { quantities: undefined }),
        deed: "going back to the plan",
        notice: "Your changes are taken back.",
      };
  }
}
