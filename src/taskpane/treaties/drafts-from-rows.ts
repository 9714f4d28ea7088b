import Papa from "papaparse";
import { packRows } from "../../cells/block";
import { type Cell, isBlankOrZero } from "../../cells/cell";
import { readTerms, type TermsRow } from "../../cells/terms";
import { GRADIENT_LAYOUT, SIGNED_LAYOUT } from "../../cells/treaty-columns";
import { markOfAmounts, readSignedRow } from "../../cells/treaty-programmes";
import { readSharedTerms, type TreatyContext, upperColumn } from "../../cells/treaty-terms";
import { UnitFinder } from "../../cells/unit-finder";
import { isInputError } from "../../engine/errors";
import type { SavedSheet } from "../sheets/saved-sheet";
import { inPaneWords } from "../work/wording";
import { NO_TREATIES, type TreatyDraft, type TreatySet, type TreatyUse, type UnitRef } from "./drafts";
import type { SlipTerms } from "./slip";
import { writeSlip } from "./slip-words";
import { SCALE_LABEL, TREATIES_LABEL, type TreatyHeading } from "./treaty-rows";

/** These have controls of their own, and the rest make the slip. */
const APART: readonly TreatyHeading[] = ["Name", "Covers", "CapUnit", "Programme"];

type TreatyRow = TermsRow<TreatyHeading>;

/** The row as the functions read it, but for the terms that stand apart from its slip. */
function slipTermsIn(whole: TreatyRow, context: TreatyContext, use: TreatyUse): { terms: SlipTerms; inuring?: number } {
  const row: TreatyRow = {
    ...whole,
    cell: (column) => (APART.includes(column as TreatyHeading) ? null : whole.cell(column)),
  };
  const signed = use === "gradient" ? undefined : readSignedRow(row, 0, context, use === "events");
  const { basis, attach, exhaust, limit, share } = signed ?? readSharedTerms(row, 0, context);
  const asPeriods = (["Attach", "Exhaust"] as const).some((column) => /^\s*1[\s-]*in/i.test(String(row.cell(column))));
  const width = basis !== "quantile" && upperColumn(row) === "Limit" ? { limit } : { exhaust };
  const layer = { basis, attach, share, asPeriods, ...width };
  if (!signed) return { terms: layer };
  const { perEvent, franchise, aggDeductible, aggLimit, reinstatements, rates, premium, inuring } = signed;
  const eventTerms = {
    franchise,
    aggDeductible,
    ...(aggLimit < Infinity && { aggLimit }),
    ...(limit < Infinity && { reinstatements, rates }),
  };
  return {
    terms: { ...layer, premium, per: perEvent ? "event" : "year", ...(perEvent && eventTerms) },
    inuring: row.has("Inuring") ? inuring : undefined,
  };
}

/** A name that the table lacks is kept, so that the pane can say which. */
function unitsIn(cell: Cell, units: readonly UnitRef[], find: (cell: Cell) => number[]): UnitRef[] {
  try {
    return isBlankOrZero(cell) ? [] : find(cell).map((place) => ({ id: units[place].id, name: units[place].name }));
  } catch (error) {
    if (!isInputError(error)) throw error;
    const parts = String(cell).split("+");
    return parts.length > 1
      ? parts.flatMap((part) => unitsIn(part.trim() || null, units, find))
      : [{ id: "", name: parts[0].trim() }];
  }
}

/**
 * The drafts that a table of treaties stands for. It throws if its headings will not do. A row that cannot be read
 * keeps its cells in its slip, beside the reason, so that nothing is lost.
 */
export function draftsFromRows(
  cells: readonly Cell[][],
  units: readonly UnitRef[],
  scale: number,
  use: TreatyUse,
): TreatyDraft[] {
  const layout = use === "gradient" ? GRADIENT_LAYOUT : SIGNED_LAYOUT;
  const rows = readTerms<TreatyHeading>(packRows(cells), layout);
  const finder = new UnitFinder(units.map(({ name }) => name));
  const context = { units: finder, mark: markOfAmounts(rows) };
  return rows.map((row, key) => {
    const text = (column: TreatyHeading): string => String(row.cell(column) || "").trim();
    const covers = unitsIn(row.cell("Covers"), units, (cell) => finder.several(cell, "treaties"));
    const draft = {
      key,
      name: text("Name"),
      covers: covers.length === units.length && /^all$/i.test(text("Covers")) ? [] : covers,
      capUnit: unitsIn(row.cell("CapUnit"), units, (cell) => [finder.one(cell, "treaties")]).at(0),
      programmes: text("Programme") || undefined,
    };
    try {
      const { terms, inuring } = slipTermsIn(row, context, use);
      return { ...draft, slip: writeSlip(terms, scale), inuring };
    } catch (error) {
      if (!isInputError(error)) throw error;
      const given = layout.columns.filter((column) => !APART.includes(column) && row.cell(column) !== null);
      const fault = inPaneWords(error.fault, ({ heading }) => `In the table's column ${heading ?? "headings"}`);
      return {
        ...draft,
        slip: given.map((column) => `${column} ${row.cell(column)}`).join(", "),
        rowFault: `${fault} Or retype the slip here.`,
      };
    }
  });
}

/** The cells of a table that was copied from a sheet. Excel quotes a cell that has a line break, and no other. */
export function pastedRows(text: string): string[][] {
  const options = { delimiter: "\t", skipEmptyLines: "greedy" } as const;
  const quoted = Papa.parse<string[]>(text, options);
  const { data: rows } = quoted.errors.length > 0 ? Papa.parse<string[]>(text, { ...options, fastMode: true }) : quoted;
  const width = Math.max(...rows.map(({ length }) => length));
  return rows.map((row) => Array.from({ length: width }, (_, k) => row[k] ?? ""));
}

/**
 * The treaties on a wizard's sheet, as they now stand. A unit that has been renamed since is found through `held`,
 * the treaties that the pane has.
 */
export function savedTreatySet(
  saved: SavedSheet,
  units: readonly UnitRef[],
  use: TreatyUse,
  held: TreatySet,
): TreatySet {
  const [rows, scale] = [saved.table(TREATIES_LABEL), saved.number(SCALE_LABEL) || 1];
  if (rows.length === 0) return { ...NO_TREATIES, scale };
  const known = held.drafts.flatMap(({ covers, capUnit }) => [...covers, ...(capUnit ? [capUnit] : [])]);
  const found = (unit: UnitRef): UnitRef => (unit.id ? unit : (known.find(({ name }) => name === unit.name) ?? unit));
  const drafts = draftsFromRows([saved.headings(TREATIES_LABEL), ...rows], units, scale, use);
  return {
    drafts: drafts.map((draft) => ({
      ...draft,
      covers: draft.covers.map(found),
      capUnit: draft.capUnit && found(draft.capUnit),
    })),
    scale,
  };
}
