import { type ReactNode, useCallback } from "react";
import { shown, unlessRefused } from "../../../engine/errors";
import { describe, distortionOf, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { callOf, literal, preview } from "../../calls/call";
import { PreviewStatus } from "../../controls/findings";
import { usePane, useSource } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { amountFormat } from "../../parts/numbers";
import { useResult, type Work } from "../../work/use-work";

/** Those that are a quantile, or a blur of one, and so an amount that XTVaR can match. */
const KINDS_OF_VAR = ["var", "xvar", "bodoff", "window", "blurredvar"];
const USUAL_LEVEL = 0.99;

/** The choice's parameters must have no problem. */
export function canOptimise(choice: MeasureChoice): boolean {
  return distortionOf(choice)?.concave ?? describe(choice).convex === true;
}

/** The level at which XTVaR gives the capital that a VaR does today: its excess over the mean. */
async function calibrated(
  source: Source,
  choice: MeasureChoice,
  work: Work,
): Promise<{ capital: number; level: number } | null> {
  const table = await openScenarios(source, work);
  const book = { ...table, options: table.options("sum") };
  const [[figure]] = await preview(callOf("RISKMEASURE", { ...book, ...measureArguments(choice) }), work);
  const [[mean]] = await preview(callOf("RISKMEASURE", { ...book, measure: literal("mean") }), work);
  const capital = Number(figure) - (describe(choice).countsMean ? Number(mean) : 0);
  const call = callOf("CALIBRATERISK", { ...table, total: table.range, measure: literal("xtvar"), target: capital });
  const level = Number((await unlessRefused(preview(call, work)))?.[0][0]);
  return level > 0 && level < 1 ? { capital, level: Number(level.toPrecision(8)) } : null;
}

/** Offers XTVaR in place of a measure that cannot be optimised, or that counts the mean loss as capital. */
export function MeasureAdvice(): ReactNode {
  const source = useSource();
  const { measure, setMeasure } = usePane();
  const isVar = !canOptimise(measure) && KINDS_OF_VAR.includes(measure.name);
  const task = useCallback((work: Work) => calibrated(source, measure, work), [source, measure]);
  const calibrating = useResult(isVar ? task : null);
  const offer = (level: number): Record<string, () => void> => ({
    [`Use XTVaR at ${shown(100 * level, 5)}%`]: () => setMeasure({ name: "xtvar", rows: [[level]] }),
  });

  if (canOptimise(measure)) {
    return (
      describe(measure).countsMean && (
        <Notice intent="info" actions={measure.name === "tvar" ? offer(measure.rows[0][0]) : {}}>
          This measure counts the mean loss as capital, though the profit has already paid for it.
        </Notice>
      )
    );
  }
  if (calibrating.busy || calibrating.error) return <PreviewStatus work={calibrating} label="Calibrating XTVaR" />;
  const match = calibrating.value;
  return (
    <Notice intent="warning" actions={offer(match?.level ?? USUAL_LEVEL)}>
      No mix can be shown to be the best under this measure, as it is not convex.
      {match &&
        ` It puts today's capital at ${amountFormat([match.capital])(match.capital)} above the mean loss. XTVaR gives the same figure at the level below.`}
    </Notice>
  );
}
