// The plan's files: what each is taken for, its first rows, and the questions about them.
import { counted } from "@skpmc/solver/report";
import type { FileRole } from "@skpmc/solver/tables";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ROLE_LABELS } from "../fields.js";
import type { FileList, FileTable, Menu, TableId } from "../messages.js";
import { send } from "../store.js";
import { Actions, Button, HeaderRow, Notes, OpenButton, OptionList } from "./controls.js";

const ROLES = Object.entries(ROLE_LABELS);

type Chosen = { currentTarget: { value: string } };

function MenuField({ table, name, label, value, options, placeholder }: Menu & { table: TableId }): VNode {
  const [typed, setTyped] = useState<string | undefined>(undefined);
  const onChange = ({ currentTarget }: Chosen): void => {
    setTyped(undefined);
    send({ type: "menu", table, name, value: currentTarget.value.trim() });
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: either branch is its control.
    <label class="field text">
      {label}
      {options ? (
        <select value={value} onChange={onChange}>
          <OptionList options={options} />
        </select>
      ) : (
        <input
          value={typed ?? value}
          placeholder={placeholder}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onChange={onChange}
        />
      )}
    </label>
  );
}

function Preview({ file, role, columns, columnRoles, rows, menus, hasSheets }: FileTable): VNode {
  const table = { file, role };
  const headers = columns.map(({ header, role: taken }, column) => [
    role && (
      <select
        key={column}
        class={taken ? "taken" : undefined}
        aria-label={`What ${header} is, in ${file}`}
        value={taken}
        onChange={({ currentTarget }) => send({ type: "column", table, header, to: currentTarget.value })}
      >
        <OptionList options={columnRoles} />
      </select>
    ),
    header,
  ]);
  return (
    <div class="preview">
      {columns.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        <div class="sideways" tabIndex={0}>
          <table aria-label={`The first rows of ${file}`}>
            <HeaderRow labels={headers} />
            <tbody>
              {rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map((text, column) => (
                    <td key={column}>{text}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <div class="menus">
        {menus.map((menu) => (
          <MenuField key={menu.name} table={table} {...menu} />
        ))}
        {hasSheets && role && (
          <label class="field text">
            Another sheet holds
            <select
              value=""
              onChange={({ currentTarget }) =>
                send({ type: "role", table: { file }, to: [currentTarget.value as FileRole] })
              }
            >
              <OptionList options={[["", ""], ...ROLES]} />
            </select>
          </label>
        )}
      </div>
    </div>
  );
}

function FileRow({ startsOpen, ...table }: FileTable & { startsOpen: boolean }): VNode {
  const { file, role, details } = table;
  const [chosen, setChosen] = useState<boolean | undefined>(undefined);
  const isOpen = chosen ?? startsOpen;
  const name = role ? `${file} as ${ROLE_LABELS[role].toLowerCase()}` : file;
  return (
    <li data-role={role}>
      <select
        aria-label={`What ${[file, ...details.slice(0, 1)].join(", ")} holds`}
        value={role ?? ""}
        onChange={({ currentTarget }) =>
          send({ type: "role", table: { file, role }, to: [currentTarget.value as FileRole] })
        }
      >
        <OptionList options={role ? ROLES : [["", "Not used yet"], ...ROLES]} />
      </select>
      <p>
        <b>{file}</b> <span class="hint">{details.join(" · ")}</span>
      </p>
      <Button aria-expanded={isOpen} aria-label={`Rows of ${name}`} act={() => setChosen(!isOpen)}>
        Rows
      </Button>
      <Button class="icon" aria-label={`Remove ${name}`} title="Remove" act={{ type: "role", table: { file, role } }}>
        ×
      </Button>
      {isOpen && <Preview {...table} />}
    </li>
  );
}

export function Files({ tables, questions, notes, hasAnswers }: FileList): VNode {
  return (
    <section class="card" id="files" aria-labelledby="files-heading">
      <div class="title">
        <h2 id="files-heading">
          Your files <span class="hint">drop newer ones anywhere on the page</span>
        </h2>
        <div class="actions">
          {hasAnswers && <Button act={{ type: "forget answers" }}>Ask me again</Button>}
          <OpenButton>Add files</OpenButton>
        </div>
      </div>
      <div id="questions">
        {questions.map(({ text, answers }) => (
          <div key={text} class={answers.length > 0 ? "banner question" : "banner bad"}>
            <p>{text}</p>
            <Actions actions={answers} />
          </div>
        ))}
      </div>
      <ul class="rows" id="file-list">
        {tables.map((table, i) => (
          <FileRow
            key={`${table.file}/${table.role}/${tables.slice(0, i).filter(({ file }) => file === table.file).length}`}
            startsOpen={questions.some(({ text }) => text.startsWith(table.file))}
            {...table}
          />
        ))}
      </ul>
      {notes.length > 0 && (
        <details>
          <summary>{counted(notes.length, "note")} on how they were read</summary>
          <Notes notes={notes} />
        </details>
      )}
    </section>
  );
}
