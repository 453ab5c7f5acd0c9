// The fields. They send what is typed as it is, and show the faults that come back.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { BLANK_FIELDS, type FieldName, type Fields, LABELS, unambiguous } from "../fields.js";
import { setFields, state, textOf } from "../store.js";
import type { Parent } from "./controls.js";

const SLIDER_STEPS = 200;

interface FieldProps extends Parent {
  readonly name: FieldName;
  /** Default: a number. A menu's children are its options. */
  readonly as?: "menu" | "list" | "date" | "text" | "cost";
  readonly hint?: string;
  readonly placeholder?: string;
  readonly isWide?: boolean;
  /** The other fields that change with it. */
  readonly along?: (text: string) => Partial<Fields>;
}

function faultAt(name: FieldName): string | undefined {
  return state.trouble?.faults?.find(({ path }) => path === name)?.message;
}

/** The least of 1, 2 or 5 times a power of ten that reaches `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/** It types into a cost's field. Its range follows the field, but holds still during a drag. */
function Slider({ name }: { name: FieldName }): VNode {
  const text = textOf(name);
  const value = Number(text.replace(",", ".")) || 0;
  const held = useRef({ text: "", max: 10 });
  if (held.current.text !== text) held.current = { text, max: roundUp(2 * Math.abs(value) || 10) };
  const { max } = held.current;
  return (
    <input
      type="range"
      id={`${name}-slider`}
      aria-label={`${LABELS[name]}, slider`}
      min={name === "overageCost" || name === "salvageValue" ? -max : 0}
      max={max}
      step={Number((max / SLIDER_STEPS).toPrecision(2))}
      value={value}
      onInput={({ currentTarget }) => {
        held.current.text = unambiguous(currentTarget.value);
        setFields({ [name]: held.current.text });
      }}
    />
  );
}

export function Field({ name, as, hint, placeholder, isWide, along, children }: FieldProps): VNode {
  const fault = faultAt(name);
  const control = {
    id: name,
    name,
    value: textOf(name),
    autocomplete: "off",
    "aria-invalid": fault ? true : undefined,
    "aria-describedby": fault && `${name}-fault`,
    onInput: ({ currentTarget: { value } }: { currentTarget: { value: string } }) =>
      setFields({ ...along?.(value), [name]: value }),
  };
  return (
    <div class={`field ${as ?? ""} ${isWide ? "wide" : ""}`}>
      <label for={name}>{LABELS[name]}</label>
      {as === "menu" ? (
        <select {...control}>{children}</select>
      ) : as === "list" ? (
        <textarea {...control} rows={2} placeholder={placeholder} />
      ) : as === "date" ? (
        <input {...control} type="date" />
      ) : (
        <input
          {...control}
          inputMode={as === "text" ? "text" : "decimal"}
          placeholder={placeholder}
          spellcheck={false}
        />
      )}
      {hint && <p class="hint">{hint}</p>}
      {as === "cost" && <Slider name={name} />}
      {fault && (
        <p class="fault" id={`${name}-fault`}>
          {fault}
        </p>
      )}
    </div>
  );
}

/** It opens when one of its fields is set or at fault, because what is folded away must never change a plan unseen. */
export function Fold({ names, children, ...rest }: Parent & { names: readonly FieldName[]; class?: string }): VNode {
  const fold = useRef<HTMLDetailsElement>(null);
  const inUse = names.filter((name) => textOf(name) !== BLANK_FIELDS[name] || faultAt(name));
  useLayoutEffect(() => {
    if (fold.current && inUse.length > 0) fold.current.open = true;
  }, [inUse.join(), state.work.place]);
  return (
    <details ref={fold} {...rest}>
      {children}
    </details>
  );
}

export function Card({
  id,
  title,
  children,
  ...rest
}: Parent & { id: string; title: VNode | string; "data-role"?: string }): VNode {
  return (
    <section class="card" id={id} aria-labelledby={`${id}-heading`} tabIndex={-1} {...rest}>
      <h2 id={`${id}-heading`}>{title}</h2>
      {children}
    </section>
  );
}
