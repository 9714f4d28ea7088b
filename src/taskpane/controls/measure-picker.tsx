import { Field, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback, useEffect } from "react";
import { CATALOGUE } from "../../engine/measures/catalogue";
import type { Description } from "../../engine/measures/definition";
import { usePane } from "./pane";
import { Stack } from "../parts/page";
import { useResult } from "../work/use-work";
import { describe, exampleOf, isDistortion, isSame, type MeasureChoice } from "../book/choice";
import { ParameterFields } from "./parameter-fields";
import { savedMeasures } from "../book/saved-measures";

const SAVED = "saved:";

const GROUPS: readonly (readonly [string, (measure: Description) => boolean])[] = [
  ["Distortions", (measure) => !measure.rare && isDistortion(measure)],
  ["Other measures", (measure) => !measure.rare && !isDistortion(measure)],
  ["From the papers", (measure) => Boolean(measure.rare)],
];

interface Props {
  readonly value: MeasureChoice;
  readonly onChange: (choice: MeasureChoice) => void;
  /** The measures on offer, such as `DISTORTIONS`. It must hold `value`. */
  readonly among?: readonly Description[];
  readonly label?: string;
}

/** A list of measures, whose options' values are the catalogue's names, and the chosen one's parameters. */
export function MeasurePicker({ value, onChange, among = CATALOGUE, label = "Risk measure" }: Props): ReactNode {
  const { workbook } = usePane();
  const inWorkbook = useResult(useCallback(() => savedMeasures(workbook), [workbook]));
  const saved = (inWorkbook.value ?? []).filter((choice) => among.some(({ name }) => name === choice.name));
  const latest = saved.find(({ savedAs }) => savedAs === value.savedAs);
  const isGone = value.savedAs !== undefined && !latest && inWorkbook.value !== undefined && !inWorkbook.busy;
  if (value.savedAs && !latest) saved.push(value);

  // The saved cells may be edited or deleted while they are chosen.
  const { retry } = inWorkbook;
  useEffect(() => (value.savedAs ? workbook.onCellsChanged(retry) : undefined), [workbook, value.savedAs, retry]);
  useEffect(() => {
    if (latest && !isSame(latest, value)) onChange(latest);
    if (isGone) onChange({ name: value.name, rows: value.rows });
  }, [latest, isGone, value, onChange]);

  function choose(key: string): void {
    const measure = among.find(({ name }) => name === key);
    onChange(measure ? exampleOf(measure) : (saved.find(({ savedAs }) => SAVED + savedAs === key) ?? value));
  }

  return (
    <Stack>
      <Field label={label} hint={describe(value).summary}>
        <Select
          value={value.savedAs ? SAVED + value.savedAs : value.name}
          select={{ style: { minWidth: 0 } }}
          onFocus={retry}
          onChange={(_, data) => choose(data.value)}
        >
          {saved.length > 0 && (
            <optgroup label="Saved in this workbook">
              {saved.map(({ savedAs }) => (
                <option key={savedAs} value={SAVED + savedAs}>
                  {savedAs}
                </option>
              ))}
            </optgroup>
          )}
          {GROUPS.filter(([, holds]) => among.some(holds)).map(([heading, holds]) => (
            <optgroup key={heading} label={heading}>
              {among.filter(holds).map(({ name, title }) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ))}
            </optgroup>
          ))}
        </Select>
      </Field>
      {value.savedAs && inWorkbook.busy && <span hidden aria-busy />}
      <ParameterFields key={value.name} choice={value} onChange={(rows) => onChange({ name: value.name, rows })} />
    </Stack>
  );
}
