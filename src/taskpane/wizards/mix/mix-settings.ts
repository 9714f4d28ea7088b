import type { Setting } from "../../book/memory";
import { type ByUnit, perUnit, type Source, unitColumns } from "../../book/source";

/** Null is an empty box, and NaN one that holds no number. */
type Entry = number | null;

export interface LimitEntry {
  readonly name: string;
  /** What each unit counts for at today's size. Empty is 0. */
  readonly counts: ByUnit<Entry>;
  readonly relation: string;
  readonly amount: Entry;
}

export interface MixEntries {
  readonly isLeastRisk: boolean;
  /** Empty: today's. */
  readonly target: Entry;
  /** The bounds of every unit that has none of its own, as shares of today's size. */
  readonly lower: Entry;
  readonly upper: Entry;
  readonly profits: ByUnit<Entry>;
  /** Today's amount of business, such as premium, for every unit or for none. */
  readonly business: ByUnit<Entry>;
  readonly lowers: ByUnit<Entry>;
  readonly uppers: ByUnit<Entry>;
  readonly limits: readonly LimitEntry[];
}

export const MIX_SETTINGS: Setting<MixEntries> = {
  key: "mix.settings",
  initial: {
    isLeastRisk: false,
    target: null,
    lower: 0.8,
    upper: 1.2,
    profits: {},
    business: {},
    lowers: {},
    uppers: {},
    limits: [],
  },
};

export const AIMS = { profit: "most profit", risk: "least risk" };

export function businessOf(source: Source, { business }: MixEntries): Entry[] | null {
  const amounts = perUnit(source, business);
  return amounts.some((amount) => amount !== null) ? amounts : null;
}

export function boundsOf(source: Source, settings: MixEntries): Record<"lower" | "upper", Entry[]> {
  return {
    lower: perUnit(source, settings.lowers).map((own) => own ?? settings.lower),
    upper: perUnit(source, settings.uppers).map((own) => own ?? settings.upper),
  };
}

/** What the user must still type. An empty profit is not taken for 0: it may have been overlooked. */
export function mixSettingsProblem(source: Source, settings: MixEntries): string | undefined {
  const units = unitColumns(source);
  const lacking = (entries: readonly Entry[] | null): string | undefined =>
    units[entries?.findIndex((entry) => !Number.isFinite(entry)) ?? -1]?.name;
  const { lower, upper } = boundsOf(source, settings);
  const [profit, business, bound] = [perUnit(source, settings.profits), businessOf(source, settings)]
    .map(lacking)
    .concat(lacking(lower) ?? lacking(upper));
  if (profit) return `Type a profit for ${profit}, even if it is 0.`;
  if (business) return `Type the business of ${business}, or clear that column.`;
  if (!Number.isFinite(settings.lower) || !Number.isFinite(settings.upper))
    return "Type how far units may shrink and grow.";
  if (bound) return `The bounds of ${bound} must be percentages.`;
  const crossed = units.find((_, k) => lower[k]! > upper[k]!);
  if (crossed) return `The smallest size of ${crossed.name} is above its largest.`;
  if (!Number.isFinite(settings.target ?? 0)) return "The target must be a number.";
  const unfinished = settings.limits.findIndex(
    ({ counts, amount }) =>
      !Number.isFinite(amount) || perUnit(source, counts).some((count) => !Number.isFinite(count ?? 0)),
  );
  return unfinished < 0 ? undefined : `Limit ${unfinished + 1} needs an amount, and numbers for its units.`;
}
