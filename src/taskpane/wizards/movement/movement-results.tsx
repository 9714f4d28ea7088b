import { Field, Select } from "@fluentui/react-components";
import { barX, ruleX, text } from "@observablehq/plot";
import { type ReactNode, useState } from "react";
import { MOVEMENT_STEPS } from "../../../engine/movement/step-names";
import { Warnings } from "../../controls/findings";
import { DataTable } from "../../parts/data-table";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Notice } from "../../parts/notice";
import { amountFormat, type NumberFormat, percent } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { largestUnits, unitAxis } from "../../parts/unit-axis";
import { headed, type Report } from "../../reports/report";
import { UnusedTotal } from "../../reports/unused-total";
import { REAL_MEANS, STEP_MEANINGS } from "./step-meanings";
import type { TracedMovement } from "./tracing";

const MOST_NAMED = 5;

/** A line's amount for a unit, or for the total at the place after the last unit. An empty cell is 0. */
const amountAt = (report: Report, line: string, place: number): number => Number(report.cells(line)[place]);

export function listOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

interface Props {
  readonly movement: TracedMovement;
  readonly stale: boolean;
}

export function MovementResults({ movement: { report, warnings }, stale }: Props): ReactNode {
  const { names } = report;
  const [chosen, setChosen] = useState("");
  const place = names.includes(chosen) ? names.indexOf(chosen) : names.length;
  const verdicts = report.down(["Before", "After", "Verdict"]);
  return (
    <>
      <MovementFinding report={report} />
      <Section title="From before to after">
        <Field label="Show" orientation="horizontal" size="small">
          <Select
            size="small"
            select={{ style: { minWidth: 0 } }}
            value={names[place] ?? ""}
            onChange={(_, { value }) => setChosen(value)}
          >
            <option value="">The whole book</option>
            {names.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
        <Waterfall report={report} place={place} />
      </Section>
      <Section title="Real or noise">
        <DataTable
          label="Real or noise"
          brief
          stale={stale}
          columns={headed("Unit", "Before", "After", "Verdict")}
          {...verdicts}
        />
        <Hint>{REAL_MEANS}</Hint>
        <UnusedTotal />
      </Section>
      <Warnings warnings={warnings} />
      <Fold title="Every step">
        <DataTable
          label="Every step"
          brief
          stale={stale}
          columns={headed("Unit", ...MOVEMENT_STEPS, "Change", "Standard error")}
          {...report.down([...MOVEMENT_STEPS, "Change", "Standard error"])}
        />
        {MOVEMENT_STEPS.map((step) => (
          <Hint key={step}>
            <strong>{step}:</strong> {STEP_MEANINGS[step]}
          </Hint>
        ))}
      </Fold>
    </>
  );
}

function MovementFinding({ report }: { readonly report: Report }): ReactNode {
  const { names } = report;
  const [before, after, change] = ["Before", "After", "Change"].map((line) => amountAt(report, line, names.length));
  const steps = MOVEMENT_STEPS.map((step) => amountAt(report, step, names.length));
  const [largest] = largestUnits(steps, 1);
  const amount = amountFormat([before, after]);
  const verdicts = report.cells("Verdict");
  const real = names.filter((_, k) => verdicts[k] === "Real");
  const share = before > 0 ? ` (${change > 0 ? "+" : ""}${percent(change / before)})` : "";
  return (
    <Notice intent="info">
      The total went from {amount(before)} to <strong>{amount(after)}</strong>
      {share}, which is <strong>{verdicts.at(-1) === "Real" ? "a real change" : "within noise"}</strong>.{" "}
      {amount(steps[largest]) !== amount(0) &&
        `The largest step is ${MOVEMENT_STEPS[largest]}, at ${amount(steps[largest])}. `}
      {real.length > 0 ? `The change is real for ${listOf(real)}.` : "No unit moved by more than noise."}
    </Notice>
  );
}

function Waterfall({ report, place }: { readonly report: Report; readonly place: number }): ReactNode {
  const [before, after] = ["Before", "After"].map((line) => amountAt(report, line, place));
  let level = before;
  const steps = MOVEMENT_STEPS.map((label) => ({ label, from: level, to: (level += amountAt(report, label, place)) }));
  const amount = amountFormat([before, after, ...steps.map(({ to }) => to)]);
  const signed: NumberFormat = (value) => (value > 0 ? "+" : "") + amount(value);
  const bars = [
    { label: "Before", from: 0, to: before, fill: QUIET_COLOR, figure: amount(before) },
    ...steps
      .filter(({ from, to }) => amount(to - from) !== amount(0))
      .map((step) => ({
        ...step,
        fill: SERIES_COLORS[step.to > step.from ? 2 : 0],
        figure: signed(step.to - step.from),
      })),
    { label: "After", from: 0, to: after, fill: QUIET_COLOR, figure: amount(after) },
  ];
  const marks = [
    barX(bars, { y: "label", x1: "from", x2: "to", fill: "fill" }),
    ruleX([0], { stroke: QUIET_COLOR }),
    text(bars, { y: "label", text: "figure", frameAnchor: "right", textAnchor: "end", dx: 52 }),
  ];
  const options = { ...unitAxis(bars.map(({ label }) => label)), marginRight: 52, marginBottom: 4, marks };
  return (
    <Figure
      label={bars.map(({ label, figure }) => `${label} ${figure}`).join(", ")}
      options={{ ...options, height: 26 * bars.length + 6, x: { axis: null }, color: { type: "identity" } }}
    />
  );
}
