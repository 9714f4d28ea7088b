import type { ReactNode } from "react";
import { counted } from "../../../cells/limits";
import { Warnings } from "../../controls/findings";
import { DataTable, type TableColumn } from "../../parts/data-table";
import { amountFormat, fixed, percent } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { headed, type Report } from "../../reports/report";
import { GrossAndNet } from "../../treaties/gross-and-net";
import { NeverPays } from "../../treaties/never-pays";
import { CarryNet } from "./carry-net";
import { CostAndReliefChart, ExceedanceChart } from "./programme-charts";
import type { ProgrammeFigures } from "./programme-figures";
import { isRatioLine, PROGRAMME_MEANINGS as MEANINGS } from "./wording";

const BY_UNIT = ["Gross", "Net", "Net cost", "Capital relief"];
const COSTS = ["Expected recovery", "Premium", "Reinstatement premium", "Cost of relief", "Marginal net"];
const COMPARED = ["Risk", "Net cost", "Capital relief", "Cost of relief"];

const SHORT_HEADINGS: Partial<Record<string, string>> = {
  "Expected recovery": "Mean recovery",
  "Reinstatement premium": "Reinst. premium",
};

const columnsFor = (first: string, labels: readonly string[]): TableColumn[] =>
  [first, ...labels].map((heading) => ({
    heading: SHORT_HEADINGS[heading] ?? heading,
    format: isRatioLine(heading) ? percent : undefined,
  }));

interface Props {
  readonly figures: ProgrammeFigures;
  readonly stale: boolean;
}

/** A row for each statistic, since there are more of those than of treaties. */
function TreatyStatistics({ report, stale }: { readonly report: Report; readonly stale: boolean }): ReactNode {
  const amount = amountFormat(
    report.labels.filter((label) => !isRatioLine(label)).flatMap((label) => report.cells(label)),
  );
  const rows = report.labels.map((label) => [
    label,
    ...report
      .cells(label)
      .map((cell) =>
        typeof cell !== "number" ? cell : isRatioLine(label) ? `${fixed(100 * cell, 2)}%` : amount(cell),
      ),
  ]);
  return (
    <DataTable label="By treaty" stale={stale} columns={headed("Statistic", ...report.names, "Total")} rows={rows} />
  );
}

export function ProgrammeResults({ figures, stale }: Props): ReactNode {
  const { byUnit, byTreaty, compared, periods, curves, of } = figures;
  const [headings, ...programmes] = compared;
  return (
    <>
      <NeverPays treaties={figures.inForce} expected={byTreaty.amounts("Expected recovery")} />
      <Section title={of.programme ? `By unit, under ${of.programme}` : "By unit"}>
        <GrossAndNet report={byUnit} />
        <DataTable
          label="By unit"
          brief
          stale={stale}
          columns={columnsFor("Unit", BY_UNIT)}
          {...byUnit.down(BY_UNIT)}
        />
        <Hint>
          {MEANINGS.cost} {MEANINGS.relief}
        </Hint>
        <Warnings warnings={figures.warnings} />
      </Section>
      <Section title={of.programme ? "Programmes compared" : "What each treaty adds"}>
        <CostAndReliefChart compared={compared} />
        <DataTable
          label="Programmes compared"
          stale={stale}
          columns={columnsFor("Programme", COMPARED)}
          rows={programmes.map((row) => [row[0], ...COMPARED.map((label) => row[headings.indexOf(label)])])}
        />
        <Hint>{MEANINGS.price}</Hint>
      </Section>
      <Fold title="Each treaty's statistics">
        <TreatyStatistics report={byTreaty} stale={stale} />
        <Hint>Every figure is at the placed share. {MEANINGS.pure}</Hint>
      </Fold>
      <Fold title="Gross and net, by return period">
        <ExceedanceChart figures={figures} />
        <DataTable
          label="By return period"
          stale={stale}
          columns={headed("Return period", ...curves.map(({ heading }) => heading))}
          rows={periods.map((period, row) => [
            `1 in ${counted(period)}`,
            ...curves.map(({ amounts }) => amounts[row][0]),
          ])}
        />
        <Hint>{MEANINGS.curves}</Hint>
      </Fold>
      <Fold title="Each unit's recoveries and premiums">
        <DataTable
          label="Recoveries and premiums"
          brief
          stale={stale}
          columns={columnsFor("Unit", COSTS)}
          {...byUnit.down(COSTS)}
        />
        <Hint>{MEANINGS.marginal}</Hint>
      </Fold>
      <CarryNet figures={figures} stale={stale} />
    </>
  );
}
