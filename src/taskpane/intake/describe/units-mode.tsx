import { Button, Checkbox, Select } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { LOSS_FAMILIES } from "../../../engine/joint/families";
import { readCells } from "../../book/read-cells";
import { selectedTable } from "../../book/survey";
import { usePane, useSetting } from "../../controls/pane";
import { NumberField, NumberInput } from "../../parts/number-field";
import { Hint, SideBySide, Section } from "../../parts/page";
import { useAction, useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { CorrelationFields } from "./correlation-fields";
import type { ModeProps } from "./describe-frame";
import {
  buildDescribedTable,
  DESCRIBED_UNITS,
  describedProblem,
  describedSheet,
  type DescribedUnit,
  type DescribedUnits,
  newUnit,
  unitsInRows,
} from "./described-units";
import { JoiningPage } from "./joining-page";
import { MemberList } from "./member-list";
import { newMember } from "./members";

/** Enough to tell that a selection is too long, without reading a whole table of scenarios. */
const MOST_ROWS_READ = 200;

export function UnitsMode(props: ModeProps): ReactNode {
  const { workbook } = usePane();
  const [described, setDescribed] = useSetting(DESCRIBED_UNITS);
  const { members, correlations, isRelative } = described;
  const change = (changes: Partial<DescribedUnits>): void => setDescribed({ ...described, ...changes });
  const unready = describedProblem(described);
  const build = useCallback((work: Work) => buildDescribedTable(described, work), [described]);
  const building = useResult(unready ? null : build);

  const reading = useAction();
  const takeSelection = (): void =>
    reading.run(async ({ signal }) => {
      const area = await selectedTable(workbook);
      const rows = await readCells(workbook, { ...area, rows: Math.min(area.rows, MOST_ROWS_READ) }, signal);
      change({ members: unitsInRows(rows), correlations: { ...correlations, pairs: {} } });
    });
  const add = (): void => {
    const member = newMember(members, correlations, `Line ${members.length + 1}`);
    change({ members: [...members, newUnit(member)] });
  };
  // Converts the deviations between amounts and percentages. One without a mean to convert it by is cleared.
  const restate = (relative: boolean): void => {
    const restated = ({ mean, deviation }: DescribedUnit): number | null =>
      mean && deviation !== null
        ? Number((relative ? deviation / Math.abs(mean) : deviation * Math.abs(mean)).toPrecision(10))
        : null;
    change({ isRelative: relative, members: members.map((unit) => ({ ...unit, deviation: restated(unit) })) });
  };

  return (
    <JoiningPage
      {...props}
      copula={described}
      onCopula={change}
      unready={unready}
      preview={building}
      sheet={(figures) => describedSheet(workbook, figures)}
    >
      <Section title="Units">
        <Hint>
          Each one's mean loss, its standard deviation, and its distribution. Or select cells with a name and these in
          each row.
        </Hint>
        <MemberList
          noun="unit"
          members={members}
          onChange={(next) => change({ members: next })}
          fields={({ name, mean, deviation, family }, set) => (
            <div style={{ display: "grid", gap: 4, gridTemplateColumns: "1fr 1fr auto", gridColumn: 1 }}>
              <NumberInput
                label={`Mean of ${name}`}
                placeholder="Mean"
                value={mean}
                onChange={(value) => set({ mean: value })}
              />
              <NumberInput
                label={`Deviation of ${name}`}
                placeholder="Deviation"
                percent={isRelative}
                value={deviation}
                onChange={(value) => set({ deviation: value })}
              />
              <Select
                size="small"
                aria-label={`Distribution of ${name}`}
                value={family}
                onChange={(_, { value }) => set({ family: value })}
              >
                {[...(family ? [] : [""]), ...LOSS_FAMILIES].map((option) => (
                  <option key={option}>{option}</option>
                ))}
              </Select>
            </div>
          )}
        />
        <Checkbox
          label="Deviations are a percentage of the mean"
          checked={isRelative}
          onChange={(_, { checked }) => restate(checked === true)}
        />
        <SideBySide>
          <Button onClick={add}>Add a unit</Button>
          <Button onClick={takeSelection}>Use selection</Button>
        </SideBySide>
        <WorkStatus work={reading} label="Reading the units" />
      </Section>
      <CorrelationFields
        label="Rank correlation"
        members={members}
        value={correlations}
        onChange={(next) => change({ correlations: next })}
      />
      <NumberField label="Number of scenarios" value={described.count} onChange={(count) => change({ count })} />
    </JoiningPage>
  );
}
