import { Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { readTyped, writtenFor } from "./entry";

interface InputProps {
  /** Null while the box is empty, and NaN while it holds no number, so that an old value is never used. */
  readonly value: number | null;
  readonly onChange: (value: number | null) => void;
  /** A rate: 0.1 shows as 10%, and a number typed without the sign is a percentage too. */
  readonly percent?: boolean;
  /** A level: 0.99, 99, 99% and 1 in 100 are all the same. */
  readonly level?: boolean;
  readonly placeholder?: string;
  readonly label: string;
}

/** A bare box for a number, as in a table's cell. `label` is its accessible name. */
export function NumberInput(props: InputProps & { readonly size?: "small" | "medium" }): ReactNode {
  const { value, onChange, placeholder, label, size = "small" } = props;
  const style = props.level ? "level" : props.percent ? "rate" : "amount";
  // What was typed stays as typed for as long as it stands for the value.
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed !== null && Object.is(readTyped(typed, style), value) ? typed : writtenFor(value, style);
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
        onChange(readTyped(data.value, style));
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
