import { faultAt } from "../engine/errors";
import { brief, type Where } from "../engine/faults";
import { type Cell, folded } from "./cell";
import { isWording } from "./header";
import { didYouMean, quoted } from "./messages";
import { textIn } from "./values";

/** Finds units by name, whatever its case and outer spaces, or by column number. */
export class UnitFinder {
  private readonly columns = new Map<string, number[]>();
  /** The most parts, between plus signs, in any unit's own name. */
  private readonly mostParts: number;

  constructor(private readonly names: readonly string[]) {
    names.forEach((name, unit) => this.columns.set(folded(name), [...(this.columns.get(folded(name)) ?? []), unit]));
    this.mostParts = Math.max(...names.map((name) => name.split("+").length));
  }

  get all(): number[] {
    return this.names.map((_, unit) => unit);
  }

  /** The units with this name. Our own tables head a unit called 101 `Unit 101`, so each finds the other. */
  named(name: Cell): number[] {
    const key = folded(String(name));
    const bare = key.replace(/^unit /, "");
    return (
      this.columns.get(key) ??
      (isWording(bare) ? undefined : this.columns.get(bare === key ? `unit ${key}` : bare)) ??
      []
    );
  }

  /** The units that a cell could mean. Its exact name settles it; otherwise a column number comes first. */
  meantBy(cell: Cell): number[] {
    const key = folded(String(cell));
    const isColumn =
      !this.columns.has(key) && /^\d+$/.test(key) && Number(key) >= 1 && Number(key) <= this.names.length;
    return [...new Set([...(isColumn ? [Number(key) - 1] : []), ...this.named(key)])];
  }

  one(cell: Cell, place: Where): number {
    const { names } = this;
    const [named, again] = this.columns.get(folded(textIn(cell, place))) ?? [];
    if (again !== undefined) {
      throw faultAt(
        place,
        `${quoted(cell)} names both columns ${named + 1} and ${again + 1}.`,
        "Give the column's number.",
      );
    }
    const [unit] = this.meantBy(cell);
    if (unit !== undefined) return unit;
    const remedy = `Give a name such as ${brief(names[0])}, or a column number from 1 to ${names.length}.`;
    throw faultAt(place, `${quoted(cell)} is not a unit of the table.`, didYouMean(String(cell), names, remedy));
  }

  /** `All`, or units joined by `+`. A name may itself hold a plus sign, as A+H does. */
  several(cell: Cell, place: Where): number[] {
    if (typeof cell !== "string") return [this.one(cell, place)];
    if (folded(cell) === "all") {
      if (!this.columns.has("all") || this.names.length === 1) return this.all;
      throw faultAt(place, "a unit is named All.", "Give its column number, or leave the cell blank for all.");
    }
    const parts = cell.split("+");
    const units = new Set<number>();
    while (parts.length > 0) {
      let taken = Math.min(parts.length, this.mostParts);
      while (taken > 1 && !this.columns.has(folded(parts.slice(0, taken).join("+")))) taken--;
      const name = parts.splice(0, taken).join("+");
      if (name.trim() === "") throw faultAt(place, `${quoted(cell)} has a + with no unit beside it.`, "Remove it.");
      const unit = this.one(name, place);
      if (units.has(unit)) throw faultAt(place, `${quoted(name)} is covered twice.`, "Name each unit once.");
      units.add(unit);
    }
    return [...units].sort((a, b) => a - b);
  }
}
