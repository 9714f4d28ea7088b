import { parseSpan } from "../../../workbook/address";
import type { Workbook } from "../../../workbook/workbook";
import { describe, isDistortion, type MeasureArguments, measureArguments } from "../../book/choice";
import { paramNameOf } from "../../book/saved-measures";
import type { TableArguments } from "../../book/scenarios";
import { type Argument, type Call, callOf, preview, textOf } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT, sum } from "../../parts/numbers";
import { allocationCalls } from "../../reports/allocation";
import { amountInput, amountOrLevelInput, rateInput } from "../../sheets/input-kinds";
import { type MeasureCells, readFollowedMeasure, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import type { Work } from "../../work/use-work";
import { calibrationCall } from "./calibrate";
import type { Compared } from "./comparison";
import type { Target, DistortionView } from "./view";
import { DISTORTIONS_SHEET } from "./workbook-names";

const NAME = "Name";
const TARGET_AMOUNT = "Target amount";
const TARGET_RETURN = "Target return";
const ASSETS = "Assets";

/** Evenly spaced, since a line chart spaces its categories evenly. */
const CHANCES = Array.from({ length: 21 }, (_, k) => k / 20);

function curveCall(chances: Argument, { measure, param }: MeasureArguments): Call {
  return callOf("DISTORTION", { s: chances, distortion: measure, param });
}

/** Writes a view's target, if it has one, and then its measure. `risk` is the book's, which shows its scale. */
function writeView(
  sheet: SheetBuilder,
  view: DistortionView,
  suffix: string,
  table: TableArguments | null,
  risk: number,
): MeasureCells {
  const { choice, target: given } = view;
  if (!given || !table) return writeMeasure(sheet, choice, { suffix });
  const note = "The first parameter is solved to give this.";
  const label = (given.kind === "amount" ? TARGET_AMOUNT : TARGET_RETURN) + suffix;
  const rule =
    given.kind === "amount" ? { kind: amountInput(), format: amountCellFormat([given.value]) } : { kind: rateInput() };
  const target = sheet.input(label, given.value, { ...rule, note });
  const assets =
    given.kind === "return"
      ? sheet.input(ASSETS + suffix, given.assets, {
          kind: amountOrLevelInput(Math.abs(risk) < 1),
          ifBlank: '""',
          note: "An amount, or a level such as 1 in 200. If empty, the largest total.",
        })
      : null;
  const hasSecond = describe(choice).parameters.length > 1;
  const solve = (measure: string, second: string): string =>
    textOf(calibrationCall(table, given.kind, { measure, target, assets, others: hasSecond ? second : null }));
  const cells = writeMeasure(sheet, choice, { suffix, solve });
  const advice = `${label}: this distortion cannot reach it. Type another target, or reopen the settings to see its reach.`;
  sheet.check(`${label}, met`, `ISNUMBER(INDEX(${cells.param},1,1))`, inQuotes(advice));
  return cells;
}

/** Gives a measure's cells their two names. A revision takes them over, so that every sheet that uses them follows. */
function nameCells(sheet: SheetBuilder, name: string, { measure, param }: MeasureCells, isRevision: boolean): void {
  const paramName = paramNameOf(name);
  for (const [each, address] of [
    [name, measure],
    [paramName, param],
  ]) {
    const span = parseSpan(address)!;
    if (isRevision) sheet.nameChanges.push({ name: each, area: { sheet: sheet.name, ...span } });
    else sheet.defineName(each, span);
  }
  const isCurrent = `AND(${name}=${measure},SUMPRODUCT(1*(${paramName}&""<>${param}&""))=0)`;
  sheet.caution(name, isCurrent, `${name} has since been revised on another sheet, and no longer follows these cells.`);
}

/** Each distortion as named cells, with its g, and its allocation if there is a table. */
export async function distortionsSheet(
  workbook: Workbook,
  { views, allocations }: Compared,
  names: readonly string[],
  work: Work,
): Promise<SheetBuilder> {
  const first = allocations.at(0);
  const example = callOf("SPECTRALALLOC", { range: "range", distortion: names[0], param: paramNameOf(names[0]) });
  const sheet = await startSheet(workbook, {
    wizard: "distortions",
    name: DISTORTIONS_SHEET,
    title: "Distortions",
    subtitle: `Any formula can use one by its name, as in ${textOf(example)}.`,
    labels: first?.labels,
  });

  let compared: SheetTable | undefined;
  if (first) {
    const format = amountCellFormat([sum(first.amounts), ...first.amounts]);
    sheet.heading("Allocations");
    const columns = names.map((heading) => ({ heading, format }));
    compared = sheet.table([{ heading: "Unit" }, ...columns], first.labels.length, { total: true });
  }
  const table = first ? await writeSource(sheet, first.source) : null;
  const cells = views.map((view, k) => {
    const [suffix, name] = [` ${k + 1}`, names[k]];
    sheet.gap();
    if (view.choice.savedAs) return writeMeasure(sheet, view.choice, { suffix });
    sheet.derived(NAME + suffix, name, { note: `The cells below are named ${name} and ${paramNameOf(name)}.` });
    const written = writeView(sheet, view, suffix, table, sum(allocations[k]?.amounts ?? []));
    nameCells(sheet, name, written, view.revises === name);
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

  for (const [k, measure] of cells.entries()) {
    const curve = curveCall(
      CHANCES.map((chance) => [chance]),
      measureArguments(views[k].choice),
    );
    graph.spill(0, k + 1, curveCall(graph.range(0), measure), await preview(curve, work));
    if (!compared || !table) continue;
    const { labels, amounts } = allocations[k];
    const calls = allocationCalls(table, measure);
    // The first distortion's call also gives the units' names.
    const previewed = amounts.map((amount, j) => (k === 0 ? [labels[j], amount] : [amount]));
    if (k === 0) compared.spill(0, 0, calls.allocation, previewed);
    else compared.spill(0, k + 1, calls.amounts, previewed);
    compared.set(compared.rows, k + 1, formula(`SUM(${compared.range(k + 1)})`));
  }
  return sheet;
}

function readTarget(saved: SavedSheet, suffix: string): Target | undefined {
  const [amount, rate] = [TARGET_AMOUNT, TARGET_RETURN].map((label) => saved.number(label + suffix));
  if (amount !== null) return { kind: "amount", value: amount };
  const assets = saved.reading(ASSETS + suffix);
  return rate === null
    ? undefined
    : { kind: "return", value: rate, assets: typeof assets === "number" ? assets : String(assets) || null };
}

export async function readViews(workbook: Workbook, saved: SavedSheet): Promise<DistortionView[]> {
  const views: DistortionView[] = [];
  for (let n = 1; ; n++) {
    const suffix = ` ${n}`;
    const choice = await readFollowedMeasure(workbook, saved, suffix);
    if (!choice) return views.filter((view) => isDistortion(view.choice));
    const name = String(saved.values(NAME + suffix)[0] ?? "");
    const [named, parameters] = await workbook.readNames(name ? [name, paramNameOf(name)] : []);
    const target = readTarget(saved, suffix);
    // A target that is out of reach has left no parameter, and any will do to solve from.
    const isUnsolved = target && Number.isNaN(choice.rows[0][0]);
    views.push({
      name,
      choice: isUnsolved ? { ...choice, rows: [[describe(choice).example[0][0], ...choice.rows[0].slice(1)]] } : choice,
      target,
      ...(named && parameters && { revises: name, isSaved: named.sheet === saved.sheet }),
    });
  }
}
