import { Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { entryIn, readEntry } from "./entry";

interface InputProps {
  /** Null while the box is empty, and NaN while it holds no number, so that an old value is never used. */
  readonly value: number | null;
  readonly onChange: (value: number | null) => void;
  /** Shows 0.99 as 99%. A number typed without the sign is a percentage if it is 1 or more. */
  readonly percent?: boolean;
  readonly placeholder?: string;
  readonly label: string;
}

function written(value: number | null, percent: boolean): string {
  if (value === null || Number.isNaN(value)) return "";
  if (value === Infinity) return "max";
  if (!percent && Math.abs(value) >= 1e6 && value % 1e4 === 0) return `${written(value / 1e6, false)}m`;
  const digits = (percent ? 100 * value : value).toLocaleString("en-US", { maximumSignificantDigits: 10 });
  return percent ? `${digits}%` : digits;
}

function read(text: string, percent: boolean): number | null {
  const value = entryIn(text);
  return percent && value !== null && value >= 1 && value < Infinity && !text.includes("%")
    ? readEntry(`${text}%`)
    : value;
}

/** A bare box for a number, as in a table's cell. `label` is its accessible name. */
export function NumberInput(props: InputProps & { readonly size?: "small" | "medium" }): ReactNode {
  const { value, onChange, percent = false, placeholder, label, size = "small" } = props;
  // What was typed stays as typed for as long as it stands for the value.
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed !== null && Object.is(read(typed, percent), value) ? typed : written(value, percent);
  return (
    <Input
      size={size}
      aria-label={label}
      {...(Number.isNaN(value) && { "aria-invalid": true })}
      autoComplete="off"
      placeholder={placeholder}
      value={text}
      style={{ width: "100%", minWidth: 0 }}
      input={{ style: size === "small" ? { width: 44, textAlign: "right" } : undefined }}
      onChange={(_, data) => {
        setTyped(data.value);
        onChange(read(data.value, percent));
      }}
      onBlur={() => Number.isNaN(value) || setTyped(null)}
    />
  );
}

interface FieldProps extends InputProps {
  readonly hint?: string;
  /** Why the value will not do. */
  readonly problem?: string;
}

/** A labelled box that takes `1,250`, `99.5%`, `1 in 200` or `2.5m`. */
export function NumberField({ hint, problem, ...input }: FieldProps): ReactNode {
  const message = Number.isNaN(input.value) ? "Type a number." : problem;
  return (
    <Field label={input.label} hint={message ? undefined : hint} validationMessage={message}>
      <NumberInput {...input} size="medium" />
    </Field>
  );
}
