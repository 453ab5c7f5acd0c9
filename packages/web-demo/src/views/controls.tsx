// The small parts that all cards use.
import type { FileRole } from "@skpmc/solver/tables";
import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Action, Options, Request } from "../messages.js";
import { send } from "../store.js";

export interface Parent {
  readonly children?: ComponentChildren;
}

type ButtonProps = Omit<ComponentProps<"button">, "role"> & { readonly act: Request | (() => void) };

/** A double click acts once: by its second click, another button may lie under the pointer. */
export function Button({ act, ...rest }: ButtonProps): VNode {
  const onClick = ({ detail }: MouseEvent): unknown => detail < 2 && (typeof act === "function" ? act() : send(act));
  return <button type="button" onClick={onClick} {...rest} />;
}

export function Actions({ actions = [] }: { actions?: readonly Action[] }): VNode[] {
  return actions.map(({ label, request }) => (
    <Button key={label} act={request}>
      {label}
    </Button>
  ));
}

export function OpenButton({ fileRole, children }: Parent & { fileRole?: FileRole }): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.length) send({ type: "open", files: [...input.files], role: fileRole });
    // So that choosing the same file again, once it is corrected, is a change.
    input.value = "";
  };
  return (
    <>
      <Button act={() => chooser.current?.click()}>{children}</Button>
      <input type="file" ref={chooser} onChange={open} multiple hidden />
    </>
  );
}

export function OptionList({ options }: { options: Options }): VNode[] {
  return options.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

export function Notes({ notes = [], id }: { notes?: readonly string[]; id?: string }): VNode {
  return (
    <ul class="notes" id={id}>
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

export function HeaderRow({ labels }: { labels: readonly ComponentChildren[] }): VNode {
  return (
    <thead>
      <tr>
        {labels.map((label, column) => (
          <th key={column} scope="col">
            {label}
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** Its first cell names the row. */
export function Row({ cells: [label, ...cells] }: { cells: readonly ComponentChildren[] }): VNode {
  return (
    <tr>
      <th scope="row">{label}</th>
      {cells.map((cell, column) => (
        <td key={column}>{cell}</td>
      ))}
    </tr>
  );
}
