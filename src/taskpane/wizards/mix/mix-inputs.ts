// The inputs on a Best mix sheet: written, and read back.
import { type Cell, folded } from "../../../cells/cell";
import { relationIn, RELATIONS } from "../../../cells/relations";
import { parseSpan, spanAddress } from "../../../workbook/address";
import type { Span } from "../../../workbook/workbook";
import { perUnit, type Source, unitColumns } from "../../book/source";
import { inQuotes } from "../../calls/formula";
import { entryIn } from "../../parts/entry";
import { amountCellFormat } from "../../parts/numbers";
import { amountInput, rateInput, wordInput } from "../../sheets/input-kinds";
import { makeHeadingsLive } from "../../sheets/live-headings";
import type { SavedSheet } from "../../sheets/saved-sheet";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { writeTerms } from "../../sheets/terms-cells";
import { readUnitNumbers, type UnitCells, writeUnitInputs } from "../../sheets/unit-cells";
import { AIMS, businessOf, type LimitEntry, type MixEntries } from "./mix-settings";

const [AIM, TARGET, LOWER, UPPER] = ["Aim", "Target", "Smallest size", "Largest size"];
const [UNITS, PROFIT, BUSINESS, OWN_LOWER, OWN_UPPER] = ["Units", "Profit", "Business", "Smallest", "Largest"];
const LIMITS = "Limits";
const EMPTY = '""';

export interface MixCells {
  readonly isLeastRisk: string;
  readonly target: string;
  readonly profits: UnitCells;
  readonly lowers: UnitCells;
  readonly uppers: UnitCells;
  readonly business: UnitCells | undefined;
  /** The argument for the limits, and their rows: a name, a cell for each unit, the relation and the amount. */
  readonly limits: { readonly argument: string; readonly rows: Span } | null;
}

export async function writeMixInputs(sheet: SheetBuilder, source: Source, settings: MixEntries): Promise<MixCells> {
  const aim = sheet.input(AIM, settings.isLeastRisk ? AIMS.risk : AIMS.profit, {
    kind: wordInput(Object.values(AIMS)),
    note: `Type ${AIMS.profit} or ${AIMS.risk}.`,
  });
  const targetRule = {
    kind: amountInput(),
    ifBlank: EMPTY,
    note: "The most capital or, for least risk, the least profit. If empty, today's.",
  };
  const target = sheet.input(TARGET, settings.target, {
    ...targetRule,
    format: settings.target ? amountCellFormat([settings.target]) : undefined,
  });
  const size = { kind: rateInput(), note: "As a share of today's, for each unit without its own." };
  const [lower, upper] = [sheet.input(LOWER, settings.lower, size), sheet.input(UPPER, settings.upper, size)];

  const amounts = (heading: string, values: readonly (number | null)[]) =>
    ({ heading, values, kind: amountInput(), format: amountCellFormat(values) }) as const;
  const given = businessOf(source, settings);
  const [profits, lowers, uppers, business] = await writeUnitInputs(sheet, source, UNITS, [
    amounts(PROFIT, perUnit(source, settings.profits)),
    { heading: OWN_LOWER, kind: rateInput(), values: perUnit(source, settings.lowers), ifBlank: lower },
    { heading: OWN_UPPER, kind: rateInput(), values: perUnit(source, settings.uppers), ifBlank: upper },
    ...(given ? [amounts(BUSINESS, given)] : []),
  ]);
  const crossed = inQuotes(`${UNITS}: a smallest size is above the largest. Lower the one, or raise the other.`);
  sheet.check("Bounds", `SUMPRODUCT(1*(${lowers.range}>${uppers.range}))=0`, crossed);
  // The last column of that table follows each unit's heading.
  const last = parseSpan((business ?? uppers).range)!;
  const names = { ...last, column: last.column + 1 };
  const limits = settings.limits.length > 0 ? writeLimits(sheet, source, settings.limits, names) : null;
  return { isLeastRisk: `${aim}=${inQuotes(AIMS.risk)}`, target, profits, lowers, uppers, business, limits };
}

function writeLimits(
  sheet: SheetBuilder,
  source: Source,
  limits: readonly LimitEntry[],
  names: Span,
): MixCells["limits"] {
  const units = unitColumns(source);
  const relation = wordInput(
    RELATIONS.map(({ words }) => words),
    ...RELATIONS.flatMap(({ symbols }) => symbols),
  );
  const { headed, rows } = writeTerms(
    sheet,
    LIMITS,
    [
      { heading: "Name" },
      ...units.map(({ name }) => ({ heading: name, kind: amountInput() })),
      { heading: "Relation", kind: relation, needed: true },
      { heading: "Amount", kind: amountInput(), needed: true },
    ],
    limits.map(({ name, counts, relation, amount }) => [name || null, ...perUnit(source, counts), relation, amount]),
  );
  // BESTMIX finds each column by its heading, which must therefore follow a unit that is renamed.
  const headings = units.map((_, k) => spanAddress({ ...names, row: names.row + k, rows: 1 }));
  makeHeadingsLive(sheet, parseSpan(headed)!.row, 1, headings);
  return { argument: `IF(COUNTA(${rows})=0,${EMPTY},${headed})`, rows: parseSpan(rows)! };
}

export function readMixSettings(saved: SavedSheet, source: Source): MixEntries {
  const column = (heading: string): MixEntries["profits"] => readUnitNumbers(saved, source, UNITS, heading);
  // The limits' columns are in the order of the rows of Units, and each of those knows its unit.
  const places = saved.table(UNITS).map((row, k) => row.map((cell, at) => (at === 1 ? k : cell)));
  const placeOf = readUnitNumbers({ ...saved, table: () => places }, source, UNITS, PROFIT);
  const limitIn = ([name, ...cells]: Cell[]): LimitEntry => {
    const relation = relationIn(String(cells.at(-2)));
    return {
      name: String(name),
      counts: Object.fromEntries(Object.entries(placeOf).map(([id, place]) => [id, entryIn(cells[place!])])),
      relation: (relation ?? RELATIONS[0]).words,
      // A relation that cannot be read is not guessed at: the limit is left for the user to finish.
      amount: relation ? entryIn(cells.at(-1)) : null,
    };
  };
  return {
    isLeastRisk: folded(String(saved.values(AIM)[0])) === AIMS.risk,
    target: saved.number(TARGET),
    lower: saved.number(LOWER),
    upper: saved.number(UPPER),
    profits: column(PROFIT),
    business: column(BUSINESS),
    lowers: column(OWN_LOWER),
    uppers: column(OWN_UPPER),
    limits: saved.table(LIMITS).map(limitIn),
  };
}
