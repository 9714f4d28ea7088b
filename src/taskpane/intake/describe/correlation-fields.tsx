import { Button } from "@fluentui/react-components";
import { type ReactNode, useMemo } from "react";
import { packRows } from "../../../cells/block";
import { readCorrelationMatrix } from "../../../cells/correlations";
import { readCells } from "../../book/read-cells";
import { selectedTable } from "../../book/survey";
import { usePane } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { writtenFor } from "../../parts/entry";
import { Notice } from "../../parts/notice";
import { NumberField, NumberInput } from "../../parts/number-field";
import { Fold } from "../../parts/page";
import { headed } from "../../reports/report";
import { useAction } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import {
  type PairEntries,
  correlationsFrom,
  isImpossible,
  matrixOf,
  type MatrixMember,
  memberNames,
  nearestValid,
  pairKey,
  pairsAmong,
} from "./members";

interface Props {
  /** Such as `Rank correlation`. */
  readonly label: string;
  readonly members: readonly MatrixMember[];
  readonly value: PairEntries;
  readonly onChange: (correlations: PairEntries) => void;
}

/** One figure for every pair, and a box for each that differs. A matrix would not fit the pane. */
export function CorrelationFields({ label, members, value, onChange }: Props): ReactNode {
  const { workbook } = usePane();
  const reading = useAction();
  const matrix = useMemo(() => matrixOf(members, value), [members, value]);
  const size = members.length;
  if (size < 2) return null;

  const takeSelection = (): void =>
    reading.run(async ({ signal }) => {
      const cells = await readCells(workbook, await selectedTable(workbook), signal);
      const read = readCorrelationMatrix(packRows(cells), { names: memberNames(members), units: size });
      onChange(correlationsFrom(members, (j, k) => read[j * size + k]));
    });
  const takeNearest = (): void => {
    const nearest = nearestValid(matrix);
    onChange(correlationsFrom(members, (j, k) => nearest[j][k]));
  };
  const rows = pairsAmong(members).map(([j, k]) => {
    const [key, pair] = [pairKey(members[j], members[k]), `${members[j].name} and ${members[k].name}`];
    return [
      pair,
      <div style={{ width: 72, marginLeft: "auto" }}>
        <NumberInput
          label={`${label} of ${pair}`}
          placeholder={writtenFor(value.usual, "amount")}
          value={value.pairs[key] ?? null}
          onChange={(own) => onChange({ ...value, pairs: { ...value.pairs, [key]: own } })}
        />
      </div>,
    ];
  });
  const hasOwn = Object.values(value.pairs).some((own) => own !== null);
  return (
    <>
      <NumberField
        label={label}
        hint="From −1 to 1, for each pair without its own."
        value={value.usual}
        onChange={(usual) => onChange({ ...value, usual })}
      />
      <Fold title={`${label}, pair by pair`} startOpen={hasOwn}>
        <DataTable label={`${label}s`} columns={headed("Pair", "Correlation")} rows={rows} brief />
        <Button onClick={takeSelection}>Use the selected matrix</Button>
        <WorkStatus work={reading} label="Reading the matrix" />
      </Fold>
      {isImpossible(matrix) && (
        <Notice intent="warning" actions={{ "Use the nearest valid matrix": takeNearest }}>
          No data could have these correlations together: some mix would have a negative variance.
        </Notice>
      )}
    </>
  );
}
