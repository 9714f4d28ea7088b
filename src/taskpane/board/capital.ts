import { type Source, unitsOf } from "../book/source";

/** What the user adds to an allocation. Null is an empty box, and NaN one that holds no number. */
export interface CapitalSettings {
  readonly booked: number | null;
  readonly hurdle: number | null;
  /** By the unit's name. */
  readonly profits: ReadonlyMap<string, number | null>;
}

export const NO_CAPITAL: CapitalSettings = { booked: null, hurdle: null, profits: new Map() };

/** Each unit's profit, or null if none is given. */
export function profitsOf(source: Source, { profits }: CapitalSettings): (number | null)[] | null {
  const given = unitsOf(source).map(({ name }) => profits.get(name) ?? null);
  return given.some((profit) => profit !== null) ? given : null;
}

export function bookedProblem(booked: number | null): string | undefined {
  return booked === null || (booked > 0 && booked < Infinity) ? undefined : "Booked capital must be more than 0.";
}

/** Why the settings cannot be used yet. An empty profit is not taken for 0: it may have been overlooked. */
export function capitalProblem(source: Source, settings: CapitalSettings): string | undefined {
  const missing = profitsOf(source, settings)?.findIndex((profit) => !Number.isFinite(profit)) ?? -1;
  if (missing >= 0) return `Type a profit for ${unitsOf(source)[missing].name}, even if it is 0.`;
  return Number.isFinite(settings.hurdle ?? 0) ? bookedProblem(settings.booked) : "The hurdle must be a number.";
}
