import { InputError } from "../../engine/errors";
import type { Format, SheetPlan, WriteOptions } from "../workbook";
import { addChart } from "./add-chart";
import { checkUnused } from "./names";
import { rangeOn, run } from "./run";
import { writeCells } from "./write-cells";

const POINTS_PER_PIXEL = 0.75;
const FORMATS_PER_REQUEST = 500;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;
const EDGES = { top: "EdgeTop", bottom: "EdgeBottom" } as const;

export async function addSheet(plan: SheetPlan, options: WriteOptions = {}): Promise<void> {
  const names = (plan.names ?? []).map(({ name }) => name);
  options.signal?.throwIfAborted();
  // Once this has passed, the sheet and the names are ours, and so may be removed.
  const id = await run(async (context) => {
    await checkUnused(context, names);
    const existing = context.workbook.worksheets.getItemOrNullObject(plan.name).load("name");
    await context.sync();
    if (!existing.isNullObject)
      throw new InputError(`There is already a sheet named "${plan.name}". Choose another name.`);
    const sheet = context.workbook.worksheets.add(plan.name).load("id");
    await context.sync();
    return sheet.id;
  });
  try {
    await run((context) => fill(context.workbook.worksheets.getItem(id), plan, options));
  } catch (error) {
    await run((context) => remove(context, id, names)).catch(() => undefined);
    throw error;
  }
  await finish(id, plan, options);
  options.onProgress?.(1);
}

async function fill(sheet: Excel.Worksheet, plan: SheetPlan, options: WriteOptions): Promise<void> {
  const { context } = sheet;
  const { formats = [], columnWidths = [], names = [] } = plan;
  for (const { name, span } of names) context.workbook.names.add(name, rangeOn(sheet, span));
  columnWidths.forEach((pixels, column) => {
    rangeOn(sheet, { row: 0, column, rows: 1, columns: 1 }).format.columnWidth = pixels * POINTS_PER_PIXEL;
  });
  await context.sync();
  await writeCells(sheet, plan.blocks, options, async () => {
    for (const [k, format] of formats.entries()) {
      applyFormat(rangeOn(sheet, format.span), format);
      if ((k + 1) % FORMATS_PER_REQUEST === 0) await context.sync();
    }
    await context.sync();
  });
  options.signal?.throwIfAborted();
}

/** Some hosts refuse these touches. Each has a batch of its own, since one failed call ends a batch. */
async function finish(sheetId: string, plan: SheetPlan, { onLeftOut }: WriteOptions): Promise<void> {
  const attempt = (notice: string, touch: (sheet: Excel.Worksheet) => unknown): Promise<void> =>
    run(async (context) => {
      await touch(context.workbook.worksheets.getItem(sheetId));
      await context.sync();
    }).catch(() => onLeftOut?.(notice));
  if (plan.hideGridlines)
    await attempt("Excel could not hide the gridlines.", (sheet) => (sheet.showGridlines = false));
  for (const chart of plan.charts ?? []) {
    await attempt(`Excel could not draw the chart "${chart.title}".`, (sheet) => addChart(sheet, chart));
  }
  await attempt("Excel could not show the sheet: choose its tab.", (sheet) => sheet.activate());
}

function applyFormat(
  range: Excel.Range,
  { numberFormat, bold, italic, fontSize, color, fill, align, wrap, border }: Format,
): void {
  // One value stands for every cell of the range.
  if (numberFormat !== undefined) range.numberFormat = [[numberFormat]];
  if (bold !== undefined) range.format.font.bold = bold;
  if (italic !== undefined) range.format.font.italic = italic;
  if (fontSize !== undefined) range.format.font.size = fontSize;
  if (color !== undefined) range.format.font.color = color;
  if (fill !== undefined) range.format.fill.color = fill;
  if (align !== undefined) range.format.horizontalAlignment = ALIGNMENTS[align];
  if (wrap !== undefined) range.format.wrapText = wrap;
  if (border !== undefined) range.format.borders.getItem(EDGES[border]).style = "Continuous";
}

async function remove(context: Excel.RequestContext, sheetId: string, names: readonly string[]): Promise<void> {
  const { workbook } = context;
  const ours = [
    ...names.map((name) => workbook.names.getItemOrNullObject(name).load("name")),
    workbook.worksheets.getItemOrNullObject(sheetId).load("name"),
  ];
  await context.sync();
  for (const item of ours) if (!item.isNullObject) item.delete();
  await context.sync();
}
