import { InputError } from "../engine/errors";
import { type Cell, folded } from "./cell";
import { brief, nearest, quoted } from "./messages";

/** Finds the units that a treaty speaks of, by name or else by column number. */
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

  one(cell: Cell, place: string): number {
    const { names, columns } = this;
    const text = folded(String(cell));
    const [named, again] = columns.get(text) ?? [];
    if (again !== undefined) {
      throw new InputError(
        `${place}: ${quoted(cell)} names both columns ${named + 1} and ${again + 1} of range. Give the column's number.`,
      );
    }
    if (named !== undefined) return named;
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= names.length) return Number(text) - 1;
    const likely = names[columns.get(nearest(text, [...columns.keys()]))![0]];
    throw new InputError(
      `${place}: ${quoted(cell)} is not a unit of range. ` +
        `Give a name such as ${brief(likely)}, or a column number from 1 to ${names.length}.`,
    );
  }

  /** `All`, or units joined by `+`. A name may itself hold a plus sign, as A+H does. */
  several(cell: Cell, place: string): number[] {
    if (typeof cell !== "string") return [this.one(cell, place)];
    if (folded(cell) === "all") {
      if (!this.columns.has("all") || this.names.length === 1) return this.all;
      throw new InputError(`${place}: a unit is named All. Give its column number, or leave the cell blank for all.`);
    }
    const parts = cell.split("+");
    const units = new Set<number>();
    while (parts.length > 0) {
      let taken = Math.min(parts.length, this.mostParts);
      while (taken > 1 && !this.columns.has(folded(parts.slice(0, taken).join("+")))) taken--;
      const name = parts.splice(0, taken).join("+");
      if (name.trim() === "")
        throw new InputError(`${place}: ${quoted(cell)} has a + with no unit beside it. Remove it.`);
      const unit = this.one(name, place);
      if (units.has(unit)) throw new InputError(`${place}: ${quoted(name)} is covered twice. Name each unit once.`);
      units.add(unit);
    }
    return [...units].sort((a, b) => a - b);
  }
}
