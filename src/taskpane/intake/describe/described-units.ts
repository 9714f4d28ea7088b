import { type Cell, folded } from "../../../cells/cell";
import { isWording } from "../../../cells/header";
import { counted } from "../../../cells/limits";
import { InputError } from "../../../engine/errors";
import { familyNamed, LOSS_FAMILIES } from "../../../engine/joint/families";
import type { Workbook } from "../../../workbook/workbook";
import type { Setting } from "../../book/memory";
import type { Source } from "../../book/source";
import { type Argument, type Call, callOf, literal, preview } from "../../calls/call";
import { inQuotes } from "../../calls/formula";
import { entryIn } from "../../parts/entry";
import { amountCellFormat } from "../../parts/numbers";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { REOPEN } from "../../sheets/status";
import type { Work } from "../../work/use-work";
import {
  copulaProblem,
  type CopulaSettings,
  DESCRIBE,
  GAUSSIAN,
  type Joined,
  joinedFrom,
  readCopula,
  writeCopula,
  writeScenarios,
} from "./joining";
import { ANY_NUMBER, NOT_NEGATIVE, readMembers, writeMembers } from "./member-cells";
import { type PairEntries, matrixOf, type MatrixMember, membersProblem, memberNames, UNCORRELATED } from "./members";

export interface DescribedUnit extends MatrixMember {
  readonly mean: number | null;
  readonly deviation: number | null;
  /** Empty if a sheet named none that we know. */
  readonly family: string;
}

export interface DescribedUnits extends CopulaSettings {
  readonly members: readonly DescribedUnit[];
  readonly correlations: PairEntries;
  /** The deviations are shares of the means. */
  readonly isRelative: boolean;
  readonly count: number | null;
}

export function newUnit(member: MatrixMember): DescribedUnit {
  return { ...member, mean: null, deviation: null, family: "lognormal" };
}

export const DESCRIBED_UNITS: Setting<DescribedUnits> = {
  key: "describe.units",
  initial: {
    members: ["Line 1", "Line 2"].map((name, id) => newUnit({ id, name })),
    correlations: UNCORRELATED,
    isRelative: false,
    count: 10_000,
    ...GAUSSIAN,
  },
};

const [UNITS, COUNT, RELATIVE] = ["Units", "Number of scenarios", "Deviation / mean"];
const FEWEST_SCENARIOS = 100;
/** A spill that is larger makes every edit of an input a long wait. */
const MOST_TABLE_CELLS = 1_000_000;
const MOST_DESCRIBED = 100;

export function describedProblem(described: DescribedUnits): string | undefined {
  const { members, correlations, count } = described;
  const lacking = members.find(
    ({ mean, deviation, family }) => !Number.isFinite(mean) || !Number.isFinite(deviation) || !family,
  );
  if (lacking) return `Give a mean, a deviation and a distribution for ${lacking.name}.`;
  const most = Math.floor(MOST_TABLE_CELLS / Math.max(1, members.length));
  if (!Number.isInteger(count) || count! < FEWEST_SCENARIOS || count! > most)
    return `Ask for ${FEWEST_SCENARIOS} to ${counted(most)} scenarios.`;
  return membersProblem(members, correlations, "unit") ?? copulaProblem(described);
}

/** Units from rows of a name, a mean, a deviation and perhaps a family, under any headings. */
export function unitsInRows(rows: readonly Cell[][]): DescribedUnit[] {
  const body = isWording(rows[0][1] ?? null) ? rows.slice(1) : rows;
  if (body.length === 0 || body.length > MOST_DESCRIBED || rows[0].length < 3 || rows[0].length > 4)
    throw new InputError(
      `Select a row for each of up to ${MOST_DESCRIBED} units: its name, mean, standard deviation and, if you wish, distribution.`,
    );
  return body.map(([name, ...cells], id) => ({ id, name: String(name).trim(), ...figuresIn(cells) }));
}

function figuresIn([mean, deviation, family = "lognormal"]: readonly Cell[]): Omit<DescribedUnit, keyof MatrixMember> {
  return { mean: entryIn(mean), deviation: entryIn(deviation), family: familyNamed(folded(String(family))) ?? "" };
}

type DescriptionArguments = Record<"means" | "deviations" | "families" | "correlations" | "df" | "seed", Argument>;

function tableCall({ count, isRelative }: DescribedUnits, args: DescriptionArguments): Call {
  const range = callOf("QUANTILETABLE", { ...args, count, options: isRelative ? literal("cv") : null });
  // Every column is a unit, even if it is named Year or its quantiles are the sum of the others'.
  return callOf("JOINSCENARIOS", { ...args, range, options: literal("header asis") });
}

export interface DescribedTable extends Joined {
  readonly described: DescribedUnits;
}

export async function buildDescribedTable(described: DescribedUnits, work: Work): Promise<DescribedTable> {
  const { members, correlations, df, seed } = described;
  const matrix = matrixOf(members, correlations);
  const call = tableCall(described, {
    means: members.map(({ name, mean }) => [name, mean]),
    deviations: members.map(({ deviation }) => [deviation]),
    families: members.map(({ family }) => [family]),
    correlations: matrix,
    df,
    seed,
  });
  return { ...joinedFrom(await preview(call, work), memberNames(members), matrix), described };
}

export async function describedSheet(
  workbook: Workbook,
  figures: DescribedTable,
): Promise<{ sheet: SheetBuilder; source: Source }> {
  const { described, names } = figures;
  const { members, isRelative } = described;
  const subtitle = "Each unit has its own distribution, and the units have the rank correlations below.";
  const sheet = await startSheet(workbook, {
    wizard: DESCRIBE,
    name: "Scenarios",
    title: "Scenarios from a description",
    subtitle,
    labels: names,
  });
  const copula = writeCopula(sheet, described);
  const note = "To change it, reopen this sheet and insert it again.";
  const count = sheet.derived(COUNT, described.count, { format: "#,##0", note });
  const recounted = `${COUNT}: the table still has its old size. ${REOPEN}, and insert the sheet again.`;
  sheet.check(COUNT, `${count}=${described.count}`, inQuotes(recounted));
  const [means, deviations] = [members.map(({ mean }) => mean), members.map(({ deviation }) => deviation)];
  const { table, matrix } = writeMembers(sheet, UNITS, described, [
    { heading: "Mean", format: amountCellFormat(means), values: means, ...ANY_NUMBER },
    {
      heading: isRelative ? RELATIVE : "Deviation",
      format: isRelative ? "0.0#%" : amountCellFormat(deviations),
      values: deviations,
      ...NOT_NEGATIVE,
    },
    {
      heading: "Distribution",
      values: members.map(({ family }) => family),
      test: (range) => `(${LOSS_FAMILIES.map((family) => `(TRIM(${range})=${inQuotes(family)})`).join("+")})`,
      advice: `type one of ${LOSS_FAMILIES.join(", ")}.`,
    },
  ]);
  const args = {
    means: table.range(0, 2),
    deviations: table.range(2),
    families: table.range(3),
    correlations: matrix,
    ...copula,
  };
  return { sheet, source: writeScenarios(sheet, figures, () => tableCall(described, args)) };
}

/** Null if it is another kind of sheet. */
export function readDescribedUnits(saved: SavedSheet): DescribedUnits | null {
  const headings = saved.headings(UNITS);
  if (headings.length === 0) return null;
  const { members, correlations } = readMembers(saved, UNITS, 3, figuresIn);
  return {
    members,
    correlations,
    isRelative: headings.includes(RELATIVE),
    count: saved.number(COUNT),
    ...readCopula(saved),
  };
}
