import { faultAt, shown } from "../engine/errors";
import { checkParameter, LEVEL } from "../engine/measures/parameters";
import { BASES, type Basis, type Treaty } from "../engine/reinsurance/treaty";
import { type Cell, folded, isBlankOrZero } from "./cell";
import { quoted } from "./messages";
import type { TermsRow } from "./terms";
import type { DecimalMark } from "./text-number";
import type { LayerColumn } from "./treaty-columns";
import type { UnitFinder } from "./unit-finder";
import { isLevelText, levelIn, numberIn, readCellNumber, textIn } from "./values";

const CHOOSE_BASIS = "Set Basis to quantile, mean or amount.";

type LayerRow = TermsRow<LayerColumn>;
type LayerTerms = Pick<Treaty, "basis" | "attach" | "exhaust"> & { readonly limit: number };

/** What the rows of one table are read against. */
export interface TreatyContext {
  readonly units: UnitFinder;
  readonly mark: DecimalMark | null;
  /** The names that a treaty may not take. */
  readonly reserved?: readonly string[];
}

export function isUnlimited(cell: Cell): boolean {
  return typeof cell === "string" && folded(cell) === "unlimited";
}

/** The terms that every treaty has. `place` counts the treaties from 0. */
export function readSharedTerms(
  row: LayerRow,
  place: number,
  { units, mark, reserved = [] }: TreatyContext,
): Pick<Treaty, "name" | "covers" | "share"> & LayerTerms {
  const covers = row.cell("Covers");
  return {
    name: readName(row, reserved) ?? `Treaty ${place + 1}`,
    covers: isBlankOrZero(covers) ? units.all : units.several(covers, row.place("Covers")),
    ...readLayer(row, mark),
    share: readShare(row, mark),
  };
}

function readName(row: LayerRow, reserved: readonly string[]): string | undefined {
  const cell = row.cell("Name");
  if (isBlankOrZero(cell)) return undefined;
  const name = textIn(cell, row.place("Name"));
  if (reserved.some((label) => folded(label) === folded(name)))
    throw faultAt(
      row.place("Name"),
      `${quoted(name)} already labels a row of the report.`,
      "Give the treaty another name.",
    );
  return name;
}

function readShare(row: LayerRow, mark: DecimalMark | null): number {
  if (!row.has("Share")) return 1;
  const share = numberIn(
    row.cell("Share"),
    row.place("Share"),
    "Enter the share that is placed, or 1 for all of it.",
    mark,
  );
  if (share >= 0 && share <= 1) return share;
  const remedy = share > 1 && share <= 100 ? `Type ${shown(share / 100)} for ${shown(share)}%.` : "Type 1 for 100%.";
  throw faultAt(row.place("Share"), `a share lies from 0 to 1, not ${shown(share)}.`, remedy);
}

function readBasis(row: LayerRow, mark: DecimalMark | null): Basis {
  const cell = row.cell("Basis");
  if (!isBlankOrZero(cell)) {
    const basis = BASES.find((known) => known === folded(String(cell)));
    if (basis) return basis;
    throw faultAt(row.place("Basis"), `${quoted(cell)} is not a basis.`, CHOOSE_BASIS);
  }
  const attach = row.cell("Attach");
  const value = readCellNumber(attach, mark, "");
  if (isLevelText(attach) || (typeof value === "number" && value > 0 && value < 1))
    throw faultAt(row.place("Attach"), `${quoted(attach)} may be a level, so the treaty needs a Basis.`, CHOOSE_BASIS);
  return "amount";
}

/** Which of Exhaust and Limit the row uses. A table may have both, if each treaty fills one. */
export function upperColumn(row: LayerRow): "Exhaust" | "Limit" {
  if (!row.has("Exhaust") || !row.has("Limit")) return row.has("Limit") ? "Limit" : "Exhaust";
  if (isBlankOrZero(row.cell("Limit"))) return "Exhaust";
  if (isBlankOrZero(row.cell("Exhaust"))) return "Limit";
  throw faultAt(row.place("Limit"), "the treaty has both an Exhaust and a Limit.", "Clear one of them.");
}

function readPoint(row: LayerRow, column: LayerColumn, basis: Basis, mark: DecimalMark | null): number {
  const cell = row.cell(column);
  const orUnlimited = column === "Attach" ? "" : ", or the word unlimited";
  if (basis === "quantile") {
    if (cell === null)
      throw faultAt(row.place(column), "the cell is blank.", `Enter a level such as 0.99${orUnlimited}.`);
    const level = levelIn(cell, row.place(column));
    if (level === 1 && orUnlimited)
      throw faultAt(row.place(column), "a level must be below 1.", "For no limit, type unlimited.");
    checkParameter(LEVEL, level, row.place(column), "the Basis quantile");
    return level;
  }
  // "120%" is a multiple of the mean.
  if (isLevelText(cell) && !(basis === "mean" && String(cell).trim().endsWith("%")))
    throw faultAt(
      row.place(column),
      `${quoted(cell)} is a level, but the Basis is ${basis}.`,
      "Set Basis to quantile.",
    );
  return numberIn(cell, row.place(column), `Enter a number${orUnlimited}.`, mark);
}

function readLayer(row: LayerRow, mark: DecimalMark | null): LayerTerms {
  const basis = readBasis(row, mark);
  const attach = readPoint(row, "Attach", basis, mark);
  const column = upperColumn(row);
  if (isUnlimited(row.cell(column))) return { basis, attach, exhaust: Infinity, limit: Infinity };
  if (column === "Limit" && basis === "quantile")
    throw faultAt(
      row.place(column),
      "a Limit is a width, which levels do not have.",
      "Give the upper level under Exhaust.",
    );
  const value = readPoint(row, column, basis, mark);
  const exhaust = column === "Limit" ? attach + value : value;
  if (exhaust > attach) return { basis, attach, exhaust, limit: column === "Limit" ? value : value - attach };
  throw column === "Limit"
    ? faultAt(
        row.place(column),
        `a Limit of ${shown(value)} leaves no cover.`,
        "Enter a width above 0, or the word unlimited.",
      )
    : faultAt(
        row.place(column),
        `Exhaust ${shown(value)} is not above Attach ${shown(attach)}.`,
        "Raise it, or give the layer's width under Limit.",
      );
}
