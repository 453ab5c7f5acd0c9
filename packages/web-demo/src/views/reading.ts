import { COLUMNS, MENU_LABELS, type Menu } from "../fields.js";
import type { Reading, Send, Target } from "../messages.js";
import { button, byId, element, listItems } from "./dom.js";

const COLUMN_MENUS: Readonly<Record<Target, readonly Menu[]>> = {
  items: COLUMNS,
  history: ["column", "censored", "date"],
};

/** A choice's `value` is undefined where it leaves the matter to the reader. */
type Choice = readonly [value: string | undefined, label: string];

function choicesOf(menu: Menu, { sheets, columns, isError }: Reading): Choice[] {
  const named = (names: readonly string[]): Choice[] => names.map((name) => [name, name]);
  if (menu === "sheet") return named(sheets);
  if (menu === "decimal")
    return [
      [undefined, "Automatic"],
      [".", "Point: 1,234.5"],
      [",", "Comma: 1.234,5"],
    ];
  if (menu === "censored" || menu === "date") return [[undefined, "No column"], ...named(columns)];
  const automatic: Choice[] = isError ? [[undefined, "Automatic"]] : [];
  const none: Choice[] = menu === "cost" || menu === "column" ? [] : [["", "No column"]];
  return [...automatic, ...none, ...named(columns)];
}

/** How a file was read, with the menus that change it. */
export class ReadingView {
  private readonly panel: HTMLElement;

  constructor(
    private readonly target: Target,
    private readonly send: Send,
  ) {
    this.panel = byId(`${target}-reading`);
  }

  forget(): void {
    this.panel.hidden = true;
  }

  show(reading: Reading): void {
    const { summary, isError, notes, sheets, columns } = reading;
    const focused = this.panel.contains(document.activeElement) ? document.activeElement?.id : undefined;
    const menus: Menu[] = sheets.length > 1 ? ["sheet"] : [];
    if (columns.length > 0) menus.push(...COLUMN_MENUS[this.target], "decimal");
    this.panel.replaceChildren(
      element(
        "div",
        { className: "title" },
        element("p", { role: isError ? "alert" : "status" }, summary),
        button("Close", () => this.forget(), "link"),
      ),
      element("ul", { className: "notes" }, ...listItems(notes)),
      element("div", { className: "menus" }, ...menus.map((menu) => this.menuOf(menu, reading))),
    );
    this.panel.classList.toggle("bad", isError);
    this.panel.hidden = false;
    if (focused) byId(focused)?.focus();
    else this.panel.scrollIntoView({ block: "nearest" });
  }

  private menuOf(menu: Menu, reading: Reading): HTMLElement {
    const choices = choicesOf(menu, reading);
    const id = `${this.target}-${menu}`;
    const select = element("select", { id }, ...choices.map(([, label]) => element("option", {}, label)));
    const current = reading.choices[menu] ?? reading.taken[menu];
    select.selectedIndex = Math.max(
      0,
      choices.findIndex(([value]) => value === current),
    );
    select.addEventListener("change", () => {
      // Another sheet has other columns.
      const kept = menu === "sheet" ? { decimal: reading.choices.decimal } : reading.choices;
      const entries = Object.entries({ ...kept, [menu]: choices[select.selectedIndex][0] });
      const chosen = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
      this.send({ type: "reread", target: this.target, choices: chosen });
    });
    return element("div", { className: "field" }, element("label", { htmlFor: id }, MENU_LABELS[menu]), select);
  }
}
