import { parseSpan } from "../../../workbook/address";
import type { Workbook } from "../../../workbook/workbook";
import { describe, isDistortion } from "../../book/choice";
import { paramNameOf } from "../../book/saved-measures";
import { amountCellFormat, PERCENT_CELL_FORMAT, sum } from "../../parts/numbers";
import { call, formula } from "../../calls/formula";
import { readMeasure, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import type { Scenarios } from "../../book/scenarios";
import type { Source } from "../../book/source";
import type { Work } from "../../work/use-work";
import { allocate } from "../../reports/allocation";
import type { Target, View } from "./view";
import { workbookNames } from "./workbook-names";

const NAME = "Name";
const TARGET_AMOUNT = "Target amount";
const TARGET_RETURN = "Target return";
const ASSETS = "Assets";

/** Evenly spaced, since a line chart spaces its categories evenly. */
const CHANCES = Array.from({ length: 21 }, (_, k) => k / 20);

/** Writes a target's inputs, and gives the formula that solves for it. */
function writeTarget(
  sheet: SheetBuilder,
  { choice, target }: View,
  suffix: string,
  { range, total, probs, options }: Scenarios,
): ((measure: string, second: string) => string) | undefined {
  if (!target) return undefined;
  const note = "The first parameter is solved to give this.";
  if (target.kind === "amount") {
    const amount = sheet.input(TARGET_AMOUNT + suffix, target.value, {
      format: amountCellFormat([target.value]),
      note,
    });
    const hasSecond = describe(choice).parameters.length > 1;
    return (measure, second) =>
      call("CALIBRATERISK", total ?? range, measure, amount, hasSecond ? second : null, probs, options());
  }
  const rate = sheet.input(TARGET_RETURN + suffix, target.value, { format: PERCENT_CELL_FORMAT, note });
  const assets =
    target.assets === null
      ? null
      : sheet.input(ASSETS + suffix, target.assets, { note: "An amount, or a level such as 1 in 200." });
  return (measure) => call("CALIBRATERETURN", total ?? range, assets, measure, rate, probs, options());
}

/** Each distortion as named cells, with its g, and its allocation if there is a table. */
export async function distortionsSheet(
  workbook: Workbook,
  views: readonly View[],
  source: Source | null,
  work: Work,
): Promise<SheetBuilder> {
  const names = workbookNames(
    views,
    (await workbook.namedRanges()).map(({ name }) => name),
  );
  const first = source && (await allocate(source, views[0].choice, work));
  const sheet = await startSheet(workbook, {
    wizard: "distortions",
    name: "Distortions",
    title: "Distortions",
    subtitle: `Any formula can use one by its name, as in ${call("SPECTRALALLOC", "range", null, names[0], paramNameOf(names[0]))}.`,
    labels: first?.labels,
  });

  let compared: SheetTable | undefined;
  if (first) {
    const format = amountCellFormat([sum(first.amounts), ...first.amounts]);
    sheet.heading("Allocations");
    const columns = names.map((heading) => ({ heading, format }));
    compared = sheet.table([{ heading: "Unit" }, ...columns], first.labels.length, { total: true });
  }
  const scenarios = source && (await writeSource(sheet, source));
  const cells = views.map((view, k) => {
    const suffix = ` ${k + 1}`;
    sheet.gap();
    sheet.derived(NAME + suffix, names[k], {
      note: `The cells below are named ${names[k]} and ${paramNameOf(names[k])}.`,
    });
    const solve = scenarios ? writeTarget(sheet, view, suffix, scenarios) : undefined;
    const written = writeMeasure(sheet, view.choice, { suffix, solve });
    sheet.defineName(names[k], parseSpan(written.measure)!);
    sheet.defineName(paramNameOf(names[k]), parseSpan(written.param)!);
    return written;
  });

  sheet.heading("The distorted chance, g(s)");
  const columns = ["Chance of a worse result, s", ...names].map((heading) => ({
    heading,
    format: PERCENT_CELL_FORMAT,
  }));
  const graph = sheet.table(columns, CHANCES.length);
  graph.fill(0, (row) => CHANCES[row]);
  sheet.chart({
    type: "line",
    title: "g(s)",
    categories: graph.span(0),
    series: names.map((name, k) => ({ name, values: graph.span(k + 1) })),
  });

  cells.forEach(({ measure, param }, k) => {
    graph.set(0, k + 1, formula(call("DISTORTION", graph.range(0), measure, param)));
    if (!compared || !scenarios) return;
    const { range, total, probs, options } = scenarios;
    const allocation = call("SPECTRALALLOC", range, total, measure, param, probs, options(k ? "down" : "labels down"));
    compared.set(0, k ? k + 1 : 0, formula(allocation));
    compared.set(compared.rows, k + 1, formula(`SUM(${compared.range(k + 1)})`));
  });
  return sheet;
}

function readTarget(saved: SavedSheet, suffix: string): Target | undefined {
  const [amount, rate] = [TARGET_AMOUNT, TARGET_RETURN].map((label) => saved.number(label + suffix));
  if (amount !== null) return { kind: "amount", value: amount };
  const [assets = ""] = saved.values(ASSETS + suffix);
  return rate === null
    ? undefined
    : { kind: "return", value: rate, assets: typeof assets === "number" ? assets : String(assets) || null };
}

export function readViews(saved: SavedSheet): View[] {
  const views: View[] = [];
  for (let n = 1; ; n++) {
    const suffix = ` ${n}`;
    const choice = readMeasure(saved, suffix);
    if (!choice) return views.filter((view) => isDistortion(view.choice));
    views.push({ name: String(saved.values(NAME + suffix)[0] ?? ""), choice, target: readTarget(saved, suffix) });
  }
}
