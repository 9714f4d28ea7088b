import { Button, Field, makeStyles, Slider } from "@fluentui/react-components";
import { Add16Regular, Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import type { ParameterRows } from "../../engine/measures/definition";
import type { Parameter } from "../../engine/measures/parameters";
import { DataTable } from "../parts/data-table";
import { Notice } from "../parts/notice";
import { NumberInput } from "../parts/number-field";
import { describe, type MeasureChoice, parameterHeading, problemWith, valueProblem } from "../book/choice";
import { nearestStop, levelInWords, sliderStops } from "./slider-stops";

const useStyles = makeStyles({
  pair: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) 92px", alignItems: "center", gap: "8px" },
});

interface Props {
  readonly choice: MeasureChoice;
  readonly onChange: (rows: ParameterRows) => void;
}

/** A slider and a box for each parameter, or a table of them. */
export function ParameterFields({ choice, onChange }: Props): ReactNode {
  const { parameters, tabular } = describe(choice);
  const { rows } = choice;
  const set = (row: number, column: number, value: number | null): void =>
    onChange(rows.map((cells, i) => cells.map((cell, k) => (i === row && k === column ? (value ?? NaN) : cell))));
  const shownByField = !tabular && parameters.some((parameter, k) => valueProblem(parameter, rows[0][k]));
  const problem = shownByField ? undefined : problemWith(choice);
  return (
    <>
      {tabular ? (
        <ParameterTable choice={choice} onChange={onChange} onEdit={set} />
      ) : (
        parameters.map((parameter, k) => (
          <ParameterField key={k} parameter={parameter} value={rows[0][k]} onChange={(value) => set(0, k, value)} />
        ))
      )}
      {problem && <Notice intent="error">{problem}</Notice>}
    </>
  );
}

interface FieldProps {
  readonly parameter: Parameter;
  readonly value: number;
  readonly onChange: (value: number | null) => void;
}

function ParameterField({ parameter, value, onChange }: FieldProps): ReactNode {
  const styles = useStyles();
  const { label, kind } = parameter;
  const stops = sliderStops(parameter);
  const problem = valueProblem(parameter, value);
  const hint = kind === "level" && !problem ? levelInWords(value) : undefined;
  return (
    <Field label={parameterHeading(parameter)} validationMessage={problem} hint={hint}>
      <div className={stops.length > 0 ? styles.pair : undefined}>
        {stops.length > 0 && (
          <Slider
            id=""
            aria-labelledby=""
            aria-label={`${label}, slider`}
            aria-valuetext={String(value)}
            max={stops.length - 1}
            value={nearestStop(stops, value)}
            onChange={(_, data) => onChange(stops[data.value])}
          />
        )}
        <NumberInput label={label} size="medium" level={kind === "level"} value={value} onChange={onChange} />
      </div>
    </Field>
  );
}

interface TableProps extends Props {
  readonly onEdit: (row: number, column: number, value: number | null) => void;
}

function ParameterTable({ choice, onChange, onEdit }: TableProps): ReactNode {
  const { parameters } = describe(choice);
  const { rows } = choice;
  return (
    <>
      <DataTable
        label="Parameters"
        columns={["Row", ...parameters.map(parameterHeading), "Remove"].map((heading) => ({
          heading,
        }))}
        rows={rows.map((row, i) => [
          String(i + 1),
          ...parameters.map(({ label, kind }, k) => (
            <NumberInput
              label={`${label}, row ${i + 1}`}
              level={kind === "level"}
              value={row[k]}
              onChange={(value) => onEdit(i, k, value)}
            />
          )),
          <Button
            size="small"
            appearance="subtle"
            icon={<Dismiss16Regular />}
            aria-label={`Remove row ${i + 1}`}
            disabled={rows.length === 1}
            onClick={() => onChange(rows.filter((_, other) => other !== i))}
          />,
        ])}
      />
      <div>
        <Button size="small" icon={<Add16Regular />} onClick={() => onChange([...rows, parameters.map(() => NaN)])}>
          Add a row
        </Button>
      </div>
    </>
  );
}
