import { type ReactNode, useCallback } from "react";
import { DataTable } from "../../parts/data-table";
import { NumberField, NumberInput } from "../../parts/number-field";
import { percent, sum } from "../../parts/numbers";
import { Hint, Row } from "../../parts/page";
import { calculate } from "../../calls/calculate";
import { useResult, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { bookedProblem, capitalProblem, type CapitalSettings, profitsOf } from "../../board/capital";
import type { Allocation } from "../../reports/allocation";

interface Props {
  readonly allocation: Allocation;
  readonly settings: CapitalSettings;
  readonly onChange: (settings: CapitalSettings) => void;
}

/** Booked capital, each unit's profit, and the returns that follow. */
export function CapitalFields({ allocation, settings, onChange }: Props): ReactNode {
  const { source, names, amounts } = allocation;
  const { booked, hurdle, profits } = settings;
  const hasProfits = profitsOf(source, settings) !== null;
  const task = useCallback(
    (work: Work) => {
      const given = profitsOf(source, settings) ?? amounts.map(() => 0);
      return calculate("ALLOCRETURN", [[amounts], [given], settings.booked, settings.hurdle], work);
    },
    [source, amounts, settings],
  );
  const report = useResult((hasProfits || booked !== null) && !capitalProblem(source, settings) ? task : null);
  const at = (label: string, unit: number): ReactNode => report.value?.find((row) => row[0] === label)?.[unit + 1];
  const ifProfits = (label: string, unit: number): ReactNode => hasProfits && at(label, unit);
  const last = names.length;
  return (
    <>
      <Hint>Scale the allocation to the capital that you hold. Add profits to see which units earn their share.</Hint>
      <Row>
        <NumberField
          label="Booked capital"
          placeholder="As allocated"
          problem={bookedProblem(booked)}
          value={booked}
          onChange={(value) => onChange({ ...settings, booked: value })}
        />
        <NumberField
          label="Hurdle rate"
          placeholder="Overall return"
          percent
          value={hurdle}
          onChange={(value) => onChange({ ...settings, hurdle: value })}
        />
      </Row>
      <DataTable
        label="Return on capital"
        stale={report.busy}
        columns={["Unit", "Capital", "Profit", "Return", "Signal"].map((heading) => ({
          heading,
          format: heading === "Return" ? percent : undefined,
        }))}
        rows={names.map((name, k) => [
          name,
          at("Capital", k) ?? (booked === null && amounts[k]),
          <div style={{ width: 64, marginLeft: "auto" }}>
            <NumberInput
              label={`Profit of ${name}`}
              value={profits.get(name) ?? null}
              onChange={(value) => onChange({ ...settings, profits: new Map(profits).set(name, value) })}
            />
          </div>,
          ifProfits("Return", k),
          ifProfits("Signal", k),
        ])}
        total={[
          "Total",
          at("Capital", last) ?? (booked === null && sum(amounts)),
          ifProfits("Profit", last),
          ifProfits("Return", last),
          "",
        ]}
      />
      <WorkStatus work={report} label="Working out the returns" />
    </>
  );
}
