import type { ReactNode } from "react";
import { bookedProblem, type CapitalSettings, profitsOf, type Returns } from "../../board/capital";
import { unitColumns } from "../../book/source";
import { DataTable } from "../../parts/data-table";
import { NumberField, NumberInput } from "../../parts/number-field";
import { percent, sum } from "../../parts/numbers";
import { Hint, SideBySide } from "../../parts/page";
import type { Allocation } from "../../reports/allocation";
import type { WorkState } from "../../work/use-work";

interface Props {
  readonly allocation: Allocation;
  readonly returns: WorkState<Returns>;
  readonly settings: CapitalSettings;
  readonly onChange: (settings: CapitalSettings) => void;
}

/** Booked capital, each unit's profit, and the returns that follow. */
export function CapitalFields({ allocation, returns, settings, onChange }: Props): ReactNode {
  const { source, names, amounts } = allocation;
  const { booked, hurdle, profits } = settings;
  const hasProfits = profitsOf(source, settings) !== null;
  const isPlain = booked === null && !hasProfits;
  const at = (line: Exclude<keyof Returns, "means">, unit: number): ReactNode => returns.value?.[line][unit];
  const ifProfits: typeof at = (line, unit) => hasProfits && at(line, unit);
  const last = names.length;
  return (
    <>
      <Hint>Scale the allocation to the capital that you hold. Add profits to see which units earn their share.</Hint>
      <SideBySide>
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
      </SideBySide>
      <DataTable
        label="Return on capital"
        stale={returns.busy}
        columns={["Unit", "Capital", "Profit", "Return", "Signal"].map((heading) => ({
          heading,
          format: heading === "Return" ? percent : undefined,
        }))}
        rows={unitColumns(source).map(({ id, name }, k) => [
          name,
          at("Capital", k) ?? (isPlain && amounts[k]),
          <div style={{ width: 64, marginLeft: "auto" }}>
            <NumberInput
              label={`Profit of ${name}`}
              value={profits[id] ?? null}
              onChange={(value) => onChange({ ...settings, profits: { ...profits, [id]: value } })}
            />
          </div>,
          ifProfits("Return", k),
          ifProfits("Signal", k),
        ])}
        total={[
          "Total",
          at("Capital", last) ?? (isPlain && sum(amounts)),
          ifProfits("Profit", last),
          ifProfits("Return", last),
          "",
        ]}
      />
      {hasProfits && (
        <Hint>
          Capital is what the allocation holds beyond the mean loss, which the profit has already paid for. A return is
          shown only on capital above 0.
        </Hint>
      )}
      {returns.busy && <span hidden aria-busy />}
    </>
  );
}
