import type { Workbook } from "../../../workbook/workbook";
import type { Setting } from "../../book/memory";
import { type Argument, type Call, callOf, literal, textOf } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import { entryIn } from "../../parts/entry";
import { type Report, reportOf } from "../../reports/report";
import { roomFor } from "../../reports/room";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import type { Content } from "../../sheets/sheet-table";
import type { Work } from "../../work/use-work";
import { DESCRIBE } from "./joining";
import { type MemberCells, NOT_NEGATIVE, readMembers, writeMembers } from "./member-cells";
import {
  type PairEntries,
  correlationsFrom,
  matrixOf,
  type MatrixMember,
  membersProblem,
  memberNames,
} from "./members";

export interface Module extends MatrixMember {
  /** Stand-alone. It is not used if the module has parts. */
  readonly capital: number | null;
  readonly parts?: Modules;
}

/** One level of the standard formula. */
export interface Modules {
  readonly members: readonly Module[];
  readonly correlations: PairEntries;
}

/** The basic Solvency Capital Requirement's modules, and their correlations (Directive 2009/138/EC, Annex IV). */
function solvencyModules(): Modules {
  const members = ["Market", "Default", "Life", "Health", "Non-life"].map((name, id) => ({ id, name, capital: null }));
  const withNonLife = [0.25, 0.5, 0, 0];
  return { members, correlations: correlationsFrom(members, (j, k) => (k === 4 ? withNonLife[j] : 0.25)) };
}

export const STANDARD_FORMULA: Setting<Modules> = { key: "describe.formula", initial: solvencyModules() };

const MODULES = "Modules";
const partsLabel = (place: number): string => `Parts of module ${place + 1}`;
const ownerLabel = (place: number): string => `Name of module ${place + 1}`;

export function modulesProblem({ members, correlations }: Modules, noun = "module"): string | undefined {
  const problems = members.map(({ name, capital, parts }) => {
    if (parts) return modulesProblem(parts, "part");
    return capital !== null && capital >= 0 && capital < Infinity
      ? undefined
      : `Type a capital of 0 or more for ${name}.`;
  });
  return problems.find(Boolean) ?? membersProblem(members, correlations, noun);
}

function allocationCall(capital: Argument, correlations: Argument, allocated?: Argument): Call {
  return callOf("CORRALLOC", { capital, correlations, allocated, options: literal("down") });
}

export interface FormulaFigures {
  readonly modules: Modules;
  readonly top: Report;
  /** For each module, its parts' share of what it was allocated, if it has any. */
  readonly parts: readonly (Report | undefined)[];
}

/** Adds the parts up into their modules, and those into the whole, and then allocates down again. */
export async function allocateFormula(modules: Modules, work: Work): Promise<FormulaFigures> {
  const level = (
    { members, correlations }: Modules,
    capital = members.map((member) => member.capital),
    allocated?: number,
  ): Promise<Report> => {
    const named = members.map(({ name }, k) => [name, capital[k]]);
    return reportOf(memberNames(members), allocationCall(named, matrixOf(members, correlations), allocated), work);
  };
  const alone = await Promise.all(
    modules.members.map(async ({ capital, parts }) =>
      parts ? Number((await level(parts)).cells("Allocated").at(-1)) : capital,
    ),
  );
  const top = await level(modules, alone);
  const allocated = top.amounts("Allocated");
  const parts = await Promise.all(
    modules.members.map(async ({ parts }, k) => parts && level(parts, undefined, allocated[k])),
  );
  return { modules, top, parts };
}

export async function formulaSheet(workbook: Workbook, { modules, top, parts }: FormulaFigures): Promise<SheetBuilder> {
  const sheet = await startSheet(workbook, {
    wizard: DESCRIBE,
    name: "Standard formula",
    title: "The standard formula's capital, allocated",
    subtitle:
      "Each module is charged what it adds to the whole at the margin, and passes that on to its parts in the same way.",
    labels: [top, ...parts].flatMap((report) => report?.names ?? []),
  });
  const format = top.cellFormat("Stand-alone");
  const room = roomFor(sheet, "By module", top, () => format);
  const rooms = parts.map(
    (report, k) => report && roomFor(sheet, formula(`"Within "&${room.table.cell(k, 0)}`), report, () => format),
  );

  const write = (label: string, level: Modules, totals: readonly (Content | undefined)[] = []): MemberCells => {
    const values = level.members.map(({ capital }, k) => totals[k] ?? capital);
    return writeMembers(sheet, label, level, [{ heading: "Capital", format, values, ...NOT_NEGATIVE }]);
  };
  const callOn = ({ table, matrix }: MemberCells, allocated?: string): Call =>
    allocationCall(table.range(0, 2), matrix, allocated);
  const together = (cells: MemberCells): string => `INDEX(${textOf(callOn(cells))},${cells.table.rows + 2},3)`;
  // The parts come first, so that Status names a fault among them before the module that it spoils.
  const within = modules.members.map(({ parts }, k) => parts && write(partsLabel(k), parts));
  const totals = within.map((cells) => cells && formula(together(cells)));
  const whole = write(MODULES, modules, totals);
  room.spill(callOn(whole), top);
  within.forEach((cells, k) => {
    if (!cells) return;
    rooms[k]!.spill(callOn(cells, room.table.cell(k, room.column("Allocated"))), parts[k]);
    sheet.derived(ownerLabel(k), formula(whole.table.cell(k, 0)));
    const advice = inQuotes(
      `${MODULES}: the capital of module ${k + 1} comes from its parts. Undo the change, and edit those.`,
    );
    sheet.check(partsLabel(k), `${whole.table.cell(k, 1)}=${together(cells)}`, advice);
  });
  return sheet;
}

/** Null if it is another kind of sheet. */
export function readStandardFormula(saved: SavedSheet): Modules | null {
  const level = (label: string, partsOf?: (name: string) => Modules | null): Modules | null => {
    if (saved.headings(label).length === 0) return null;
    const { members, correlations } = readMembers(saved, label, 1, ([capital], name) => ({
      capital: entryIn(capital),
      parts: partsOf?.(name) ?? undefined,
    }));
    return { members, correlations };
  };
  // Parts are found by their module's name, since rows of modules may have been deleted or inserted.
  const places = [...saved.headings(MODULES).keys()];
  return level(MODULES, (name) =>
    level(partsLabel(places.findIndex((k) => String(saved.values(ownerLabel(k))[0]) === name))),
  );
}
