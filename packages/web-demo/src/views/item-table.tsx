// The items of one product. Only the rows in view exist, and the worker sends their cells.
import { formatAmount } from "@skpmc/solver/report";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { COLUMN_LABELS, COLUMNS, type Column, isFlag, USUAL_COLUMNS } from "../fields.js";
import { type Cell, VISIBLE_ROWS } from "../messages.js";
import { type State, send, state, update } from "../store.js";
import { Button } from "./controls.js";

/** As in table.css. */
const ROW_HEIGHT = 34;
/** Browsers cap an element's height, so beyond this a pixel of scrolling passes over more rows. */
const LONGEST_SCROLL = 8_000_000;
const MOST_FAULTS_LISTED = 3;
const PLACEHOLDERS: Partial<Record<Column, string>> = { weight: "1", min: "0", max: "no limit" };
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  Enter: 1,
  PageUp: -VISIBLE_ROWS,
  PageDown: VISIBLE_ROWS,
};

/** The text that is being typed, which must not be tidied under the keys. */
let typing: { readonly id: string; readonly text: string; readonly edition: number } | undefined;

const idOf = ({ row, column }: Cell): string => `cell-${row}-${column}`;

export function placeOf({ row, column }: Cell): string {
  return `Row ${formatAmount(row + 1)}, ${COLUMN_LABELS[column]}`;
}

/** A row that was just added is there at once, so that the next keys land in it. */
function rowCount(): number {
  return state.rows.count + state.pending.filter(({ type }) => type === "add").length;
}

function topRow(): number {
  return Math.max(0, Math.min(state.top, rowCount() - VISIBLE_ROWS));
}

function textAt(cell: Cell): string {
  const { rows, first, edition } = state.rows;
  const id = idOf(cell);
  const edit = state.pending.findLast((request) => request.type === "edit" && idOf(request.cell) === id);
  if (edit?.type === "edit") return edit.text;
  if (typing?.id === id && typing.edition === edition && document.activeElement?.id === id) return typing.text;
  return rows[cell.row - first]?.texts[cell.column] ?? "";
}

function scrollTo(top: number): void {
  if (top === state.top) return;
  update({ top });
  send({ type: "scroll", top });
}

export function focusCell(cell: Cell): void {
  const row = Math.max(0, Math.min(cell.row, rowCount() - 1));
  scrollTo(Math.min(row, Math.max(topRow(), row - VISIBLE_ROWS + 1)));
  const input = document.getElementById(idOf({ ...cell, row })) as HTMLInputElement | null;
  input?.focus();
  input?.select();
}

function changeAndFocus(request: { type: "add" | "clear" } | { type: "remove"; row: number }, row: number): void {
  send(request);
  focusCell({ row, column: "name" });
}

function CellInput({ columns, ...cell }: Cell & { columns: readonly Column[] }): VNode {
  const { row, column } = cell;
  const id = idOf(cell);
  const isBad = state.trouble?.faults?.some((fault) => fault.cell && idOf(fault.cell) === id);
  const isNumber = column !== "name" && column !== "priceBreaks";
  const input = useRef<HTMLInputElement>(null);
  const isKnown = state.rows.rows[row - state.rows.first] !== undefined;
  // A far row's text arrives after the focus does.
  useLayoutEffect(() => {
    if (document.activeElement === input.current && typing?.id !== id) input.current?.select();
  }, [isKnown]);
  const common = {
    id,
    ref: input,
    "aria-label": `${COLUMN_LABELS[column]}, row ${row + 1}`,
    "aria-invalid": isBad || undefined,
    "aria-describedby": isBad ? `${id}-fault` : undefined,
    onKeyDown: (event: KeyboardEvent): void => {
      const step = KEY_STEPS[event.key];
      if (step === undefined || event.isComposing) return;
      event.preventDefault();
      const isFilled = columns.some((each) => !isFlag(each) && textAt({ row, column: each }) !== "");
      if (event.key === "Enter" && row === rowCount() - 1 && isFilled) changeAndFocus({ type: "add" }, row + 1);
      else focusCell({ row: row + step, column });
    },
    onPaste: (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\r\n]/.test(text.trim())) return;
      event.preventDefault();
      send({ type: "paste", role: "prices", text, corner: { ...cell, columns } });
    },
  };
  const edit = (text: string): void => {
    typing = { id, text, edition: state.rows.edition };
    send({ type: "edit", cell, text });
  };
  return isFlag(column) ? (
    <input
      {...common}
      type="checkbox"
      checked={textAt(cell) !== ""}
      onInput={({ currentTarget }) => edit(currentTarget.checked ? "yes" : "")}
    />
  ) : (
    <input
      {...common}
      value={textAt(cell)}
      inputMode={isNumber ? "decimal" : "text"}
      autocomplete="off"
      spellcheck={false}
      placeholder={column === "name" ? `Item ${row + 1}` : PLACEHOLDERS[column]}
      onInput={({ currentTarget }) => edit(currentTarget.value)}
    />
  );
}

function ItemRow({ row, columns }: { row: number; columns: readonly Column[] }): VNode {
  const quantity = state.rows.rows[row - state.rows.first]?.quantity;
  const remove = `Remove row ${row + 1}`;
  return (
    <tr aria-rowindex={row + 2}>
      <th scope="row">{formatAmount(row + 1)}</th>
      {columns.map((column) => (
        <td key={column} class={column}>
          <CellInput row={row} column={column} columns={columns} />
        </td>
      ))}
      <td class={quantity ? "take result" : "take zero"}>{quantity !== undefined && formatAmount(quantity)}</td>
      <td>
        <Button
          class="icon"
          aria-label={remove}
          title={remove}
          act={() => changeAndFocus({ type: "remove", row }, Math.min(row, rowCount() - 2))}
        >
          ×
        </Button>
      </td>
    </tr>
  );
}

function Grid({ columns }: { columns: readonly Column[] }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [count, top] = [rowCount(), topRow()];
  const shown = Math.min(count, VISIBLE_ROWS);
  const height = (shown + 1) * ROW_HEIGHT;
  const pitch = Math.min(ROW_HEIGHT, LONGEST_SCROLL / (count - shown));
  const further = columns.length - USUAL_COLUMNS.length;
  const digits = Math.max(5, ...state.rows.rows.map(({ quantity = 0 }) => formatAmount(quantity).length));
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    // A scroll bar along the bottom takes room from the rows.
    element.style.height = `${height}px`;
    element.style.height = `${2 * height - element.clientHeight}px`;
  }, [height, further, digits]);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    if (Math.round(element.scrollTop / pitch) !== top) element.scrollTop = top * pitch;
  }, [top]);
  const sizes = {
    height: `${height + (count - shown) * pitch}px`,
    "--further": `${88 * further + (columns.includes("priceBreaks") ? 42 : 0)}px`,
    "--row-column": `${Math.max(36, 8 * formatAmount(count).length)}px`,
    "--order-column": `${22 + 9 * digits}px`,
  };
  return (
    <div
      id="scroller"
      ref={scroller}
      tabIndex={-1}
      onScroll={({ currentTarget }) => scrollTo(Math.round(currentTarget.scrollTop / pitch))}
    >
      <div id="extent" style={sizes}>
        <table
          id="item-table"
          class={further > 0 ? "further" : undefined}
          aria-labelledby="items-heading"
          aria-rowcount={count + 1}
        >
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th key={column} scope="col" class={column}>
                  {COLUMN_LABELS[column]}
                </th>
              ))}
              <th scope="col" class="take">
                Order
              </th>
              <th scope="col">
                <span class="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          <tbody id="item-rows">
            {Array.from({ length: shown }, (_, offset) => (
              <ItemRow key={top + offset} row={top + offset} columns={columns} />
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

export function Items({ rows, trouble }: State): VNode {
  const [showsTerms, setShowsTerms] = useState(false);
  // A further column is in view while an item uses it or it has the focus, and all are on request.
  const columns = COLUMNS.filter(
    (column, i) =>
      showsTerms ||
      i < USUAL_COLUMNS.length ||
      rows.used.includes(column) ||
      document.activeElement?.matches(`.${column} > *`),
  );
  const faults = trouble?.faults?.flatMap(({ cell, message }) => (cell ? { cell, message } : [])) ?? [];
  return (
    <section class="card" id="items" aria-labelledby="items-heading" data-role="prices">
      <div class="title">
        <h2 id="items-heading">
          Items <span class="hint">{formatAmount(rows.count)}</span>
        </h2>
        <div class="actions">
          {rows.count > VISIBLE_ROWS && (
            <input
              id="go-to-row"
              inputMode="numeric"
              aria-label="Go to row"
              placeholder="Go to row"
              onKeyDown={({ key, currentTarget }) =>
                key === "Enter" &&
                focusCell({ row: Number(currentTarget.value.replace(/\D/g, "")) - 1, column: "name" })
              }
            />
          )}
          <Button act={() => changeAndFocus({ type: "add" }, rowCount())}>Add an item</Button>
          <Button aria-pressed={showsTerms} act={() => setShowsTerms(!showsTerms)}>
            Supplier terms
          </Button>
          <Button act={() => changeAndFocus({ type: "clear" }, 0)}>Clear</Button>
        </div>
      </div>
      <p class="hint">
        Type, paste from a spreadsheet, or drop your price list here. Cost is per unit; weight is the demand that one
        unit meets, as a pack of 12 does. <span class="narrow">Scroll the table sideways for more columns.</span>
      </p>
      {showsTerms && (
        <p class="hint">
          A min order is none, or at least that many, and a fee is paid once. Write price breaks as “100: 1.80; 500:
          1.50 fee 0”; incremental ones price only the units beyond. With a weight sd, each unit’s weight varies. Scroll
          the table sideways for all of them.
        </p>
      )}
      <Grid columns={columns} />
      <div id="item-faults">
        {faults.map(({ cell, message }, i) => (
          <p key={idOf(cell)} class="fault" id={`${idOf(cell)}-fault`} hidden={i >= MOST_FAULTS_LISTED}>
            <Button class="link" act={() => focusCell(cell)}>
              {placeOf(cell)}
            </Button>
            : {message}
          </p>
        ))}
      </div>
    </section>
  );
}
