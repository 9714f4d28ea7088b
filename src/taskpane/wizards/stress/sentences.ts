import { readEntry, readTyped, writtenFor } from "../../parts/entry";

/** One row of a table of stresses. It has a `target` or a `factor`. */
export interface StressClause {
  /** The covered units' names. None is the whole book. */
  readonly covers: readonly string[];
  readonly statistic: string;
  readonly at?: number;
  /** In place of `at`, for a chance: the amount is today's loss at this return period. */
  readonly todaysPeriod?: number;
  readonly target?: number;
  readonly factor?: number;
}

/** A stress as it was understood: all its clauses hold at once. */
export interface WordedStress {
  readonly name?: string;
  readonly clauses: readonly StressClause[];
}

type Goal = Pick<StressClause, "target" | "factor">;

const UP = "rises?|grows?|increases?|worsens?|(?:is |goes |go )?up";
const DOWN = "falls?|shrinks?|decreases?|drops?|(?:is |goes |go )?down";
const NUMBER = String.raw`-?[\d.,]*\d(?: ?(?:k|m|bn)\b)?`;
const PERIOD = String.raw`1[ -]in[ -]([\d.,]*\d)(?:[ -]years?)?(?: loss)?`;
const LEVEL = String.raw`1 in [\d.,]*\d|[\d.]+ ?%?`;
const pattern = (text: string): RegExp => new RegExp(`^${text}$`);

const BY_PERCENT = pattern(`(?:(${UP})|${DOWN})(?: by)? (${NUMBER} ?%)`);
const TO_VALUE = pattern(`(?:becomes?|is|(?:${UP}|${DOWN}) to)(?: a)? (.+)`);
const MEAN = pattern("(?:mean|average|expected)(?: loss(?:es)?)? (.+)");
const LEVEL_FIRST = pattern(`(${LEVEL}) (t?var) (.+)`);
const LEVEL_LAST = pattern(`(t?var)(?: at)? (${LEVEL}) (.+)`);
const RETURN_PERIOD = pattern(`${PERIOD} (.+)`);
const NEW_PERIOD = pattern(`(?:becomes|is)(?: a| the)? ${PERIOD}`);
const CHANCE = pattern(`chance (?:of )?(?:passing|exceeding|losing more than|a loss above) (${NUMBER}) (.+)`);
const ADDITION = pattern(`(?:(loses)|gains)(?: another)? (${NUMBER})(?: more)?`);
const WHOLE_BOOK = /^(?:whole book|book|total|everything|all units|every unit)(?:['’]s)?\s+/i;
const BETWEEN_UNITS = /^\s*(?:\+|&|,\s*and\s|,|and\s)\s*/i;
const BETWEEN_CLAUSES = /\s*;\s*|,?\s+and\s+|,\s+/i;

/** Takes off what binary fractions add, so that 1 + 10% is 1.1. */
const rounded = (value: number): number => Number(value.toPrecision(14));
const numberOf = (text: string): number => readEntry(text) ?? NaN;

function readGoal(words: string, statistic: string): Goal | undefined {
  if (/^doubles?$/.test(words)) return { factor: 2 };
  if (/^halves?$/.test(words)) return { factor: 0.5 };
  if (/^(?:stays|is unchanged)$/.test(words)) return { factor: 1 };
  const [, up, share] = BY_PERCENT.exec(words) ?? [];
  if (share) return { factor: rounded(1 + (up ? 1 : -1) * numberOf(share)) };
  const [, value] = TO_VALUE.exec(words) ?? [];
  if (!value || statistic === "scale") return undefined;
  const [, period] = pattern(PERIOD).exec(value) ?? [];
  // A chance needs its sign, and an amount has none.
  if ((statistic === "chance") !== (Boolean(period) || value.endsWith("%"))) return undefined;
  return { target: period ? 1 / numberOf(period) : numberOf(value) };
}

/** What is said of the subject, in lower case. */
function readPredicate(words: string): Omit<StressClause, "covers"> | undefined {
  const withGoal = (statistic: string, change: string, at?: number): ReturnType<typeof readPredicate> => {
    const goal = readGoal(change, statistic);
    return goal && { statistic, ...(at !== undefined && { at }), ...goal };
  };
  const levelOf = (text: string): number => readTyped(text, "level") ?? NaN;
  let found;
  if ((found = MEAN.exec(words))) return withGoal("mean", found[1]);
  if ((found = LEVEL_FIRST.exec(words))) return withGoal(found[2], found[3], levelOf(found[1]));
  if ((found = LEVEL_LAST.exec(words))) return withGoal(found[1], found[3], levelOf(found[2]));
  if ((found = CHANCE.exec(words))) return withGoal("chance", found[2], numberOf(found[1]));
  if ((found = ADDITION.exec(words))) return { statistic: "add", target: (found[1] ? 1 : -1) * numberOf(found[2]) };
  if (!(found = RETURN_PERIOD.exec(words))) return withGoal("scale", words.replace(/^loss(?:es)? /, ""));
  const [period, later] = [numberOf(found[1]), NEW_PERIOD.exec(found[2])?.[1]];
  if (!(period > 1)) return undefined;
  if (!later) return withGoal("var", found[2], 1 - 1 / period);
  return { statistic: "chance", todaysPeriod: period, target: 1 / numberOf(later) };
}

/** The units that a text starts with, and what follows them. A longer name comes before a shorter. */
function readSubject(text: string, names: readonly string[]): { covers: string[]; rest: string } {
  const unitAtStart = (part: string): string | undefined =>
    names
      .filter((name) => part.toLowerCase().startsWith(name.toLowerCase()) && /^[\s'’+&,]/.test(part.slice(name.length)))
      .sort((a, b) => b.length - a.length)[0];
  const covers: string[] = [];
  let rest = unitAtStart(text) ? text : text.replace(/^the\s+/i, "");
  for (let next = rest, name = unitAtStart(next); name; name = next === rest ? undefined : unitAtStart(next)) {
    covers.push(name);
    rest = next.slice(name.length);
    next = rest.replace(BETWEEN_UNITS, "");
  }
  return { covers, rest: covers.length > 0 ? rest.replace(/^(?:['’]s?)?\s*/i, "") : rest.replace(WHOLE_BOOK, "") };
}

/** The clauses, or the words at which the reading stopped. */
function readClauses(text: string, names: readonly string[]): StressClause[] | string {
  const clauses: StressClause[] = [];
  for (let left = text; left !== "";) {
    // A unit may be called 1, and "the 1 in 100" is still the book's.
    const readings = [names, []].map((known) => {
      const { covers, rest } = readSubject(left, known);
      const { index = rest.length, 0: gap = "" } = BETWEEN_CLAUSES.exec(rest) ?? {};
      const predicate = readPredicate(rest.slice(0, index).toLowerCase().replace(/\s+/g, " "));
      const isSound = predicate && !Object.values(predicate).some((value) => Number.isNaN(value));
      return isSound && { clause: { covers, ...predicate }, after: rest.slice(index + gap.length) };
    });
    const reading = readings.find(Boolean);
    if (!reading) return left;
    clauses.push(reading.clause);
    left = reading.after;
  }
  return clauses;
}

/** Reads a stress such as `Storm: Home's mean rises 10% and Motor grows 20%`, or says why it cannot. */
export function readStressSentence(sentence: string, names: readonly string[]): WordedStress | string {
  const text = sentence.trim().replace(/\.$/, "");
  const [, name, body] = /^([^:]+):\s*(.+)$/.exec(text) ?? [];
  const whole = readClauses(text, names);
  const clauses = typeof whole === "string" && body ? readClauses(body, names) : whole;
  if (typeof clauses === "string")
    return `“${clauses}” is not understood. Check the unit's name, or follow an example.`;
  if (clauses.some(({ todaysPeriod, covers }) => todaysPeriod && covers.length > 1)) {
    return "A return period can be moved for one unit or the whole book. For several, give the chance of an amount.";
  }
  if (clauses.some(({ statistic, covers }) => statistic === "add" && covers.length !== 1)) {
    return "Name the one unit that loses or gains the amount.";
  }
  return { ...(clauses !== whole && { name: name.trim() }), clauses };
}

/** A number that reads back as itself. One that is missing shows as a question mark, which does not. */
function digitsOf(value: number | undefined): string {
  return Number.isFinite(value) ? value!.toLocaleString("en-US", { maximumSignificantDigits: 15 }) : "?";
}

function clauseInWords({ covers, statistic, at, todaysPeriod, target, factor }: StressClause): string {
  const subject = covers.join(" + ") || "the book";
  if (statistic === "add")
    return `${subject} ${target! < 0 ? "gains" : "loses"} another ${digitsOf(Math.abs(target!))}`;
  const [up, down] = statistic === "scale" ? ["grows", "shrinks"] : ["rises", "falls"];
  const chance = (): string => {
    const period = Number((1 / target!).toPrecision(10));
    return todaysPeriod || Number.isInteger(period)
      ? `1 in ${digitsOf(period)}`
      : `${digitsOf(rounded(100 * target!))}%`;
  };
  const change =
    factor === undefined
      ? `becomes ${statistic === "chance" ? chance() : digitsOf(target)}`
      : `${factor < 1 ? down : up} ${digitsOf(Number((100 * Math.abs(factor - 1)).toFixed(10)))}%`;
  if (statistic === "scale") return `${subject} ${change}`;
  const level = writtenFor(at ?? null, "level") || "?";
  const figures: Record<string, string | undefined> = {
    var: `VaR at ${level}`,
    tvar: `TVaR at ${level}`,
    chance: todaysPeriod ? `1 in ${digitsOf(todaysPeriod)}` : `chance of passing ${digitsOf(at)}`,
  };
  return `${subject}'s ${figures[statistic] ?? statistic} ${change}`;
}

/** A sentence that `readStressSentence` reads back as this stress. */
export function stressInWords({ name, clauses }: WordedStress): string {
  return (name ? `${name.replaceAll(":", " ")}: ` : "") + clauses.map(clauseInWords).join(" and ");
}
