import { barX, ruleX } from "@observablehq/plot";
import type { ReactNode } from "react";
import { counted } from "../../../cells/limits";
import { unitNamesOf } from "../../book/source";
import { Warnings } from "../../controls/findings";
import { DataTable } from "../../parts/data-table";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Notice } from "../../parts/notice";
import { amountFormat, percent } from "../../parts/numbers";
import { Hint, Section } from "../../parts/page";
import { compact, largestUnits, unitAxis } from "../../parts/unit-axis";
import { byUnit, headed, transposed } from "../../reports/report";
import { UnusedTotal } from "../../reports/unused-total";
import { inPaneWords } from "../../work/wording";
import { FEW_ROWS_SHARE, type StressedBook } from "./stressing";

export function StressResults({ book, stale }: { readonly book: StressedBook; readonly stale: boolean }): ReactNode {
  const names = unitNamesOf(book.source);
  const labels = book.stresses.map(({ name }) => name);
  // For the base and each stress: the units, their total and the effective rows.
  const columns = transposed(book.grid.slice(1))
    .slice(1)
    .map((cells) => cells.map(Number));
  const [base, ...stressed] = columns;
  const [atTotal, atRows] = [names.length, names.length + 1];
  const changes = stressed.map((cells) => cells.slice(0, atRows).map((amount, k) => amount - base[k]));
  const totals = changes.map((cells) => cells[atTotal]);
  const [worst] = largestUnits(totals, 1);
  const [unit] = largestUnits(changes[worst].slice(0, atTotal), 1);
  const amount = amountFormat(columns.map((cells) => cells[atTotal]));
  const share = base[atTotal] > 0 ? `, by ${percent(Math.abs(totals[worst]) / base[atTotal])}` : "";
  const marks = [barX(totals, { y: labels, x: totals, fill: SERIES_COLORS[0] }), ruleX([0], { stroke: QUIET_COLOR })];
  const x = { label: "Change in the total", labelArrow: false, ticks: 4, grid: true, tickFormat: compact };
  return (
    <>
      <Notice intent="info">
        <strong>{labels[worst]}</strong> {labels.length > 1 && "matters most. It "}takes the total from{" "}
        {amount(base[atTotal])} to <strong>{amount(stressed[worst][atTotal])}</strong>
        {share}. The largest change is in {names[unit]}: {amount(changes[worst][unit])}.
      </Notice>
      {labels.map((label, k) => {
        const [rows, baseRows] = [stressed[k], base].map((cells) => counted(Math.round(cells[atRows])));
        const heavy = book.heavyRows[k];
        const isThin = stressed[k][atRows] < FEW_ROWS_SHARE * base[atRows];
        return (
          (isThin || heavy) && (
            <Notice key={label} intent="warning">
              <strong>{label}</strong> rests on few rows
              {isThin && `: its probabilities are worth ${rows} equal rows, where the base has ${baseRows}`}.{" "}
              {heavy && inPaneWords(heavy.fault)} Soften it, or simulate more.
            </Notice>
          )
        );
      })}
      <Section title="Base and stressed">
        <DataTable
          label="Base and stressed"
          brief
          stale={stale}
          columns={headed("Unit", "Base", ...labels)}
          {...byUnit(names, columns)}
        />
        <Hint>
          Effective rows:{" "}
          {["Base", ...labels].map((label, k) => `${counted(Math.round(columns[k][atRows]))} (${label})`).join(", ")}.
        </Hint>
        <UnusedTotal />
      </Section>
      {labels.length > 1 && (
        <Figure label="The change in the total under each stress" options={{ ...unitAxis(labels), x, marks }} />
      )}
      <Warnings warnings={book.warnings} />
    </>
  );
}
