import { InputError } from "../../engine/errors";
import type { Basis } from "../../engine/reinsurance/treaty";
import { DIGITS, SlipNumbers, tidiedSlip } from "./slip-numbers";

/** A layer has a `limit` or an `exhaust`, and either may be Infinity. */
interface SlipLayer {
  readonly basis: Basis;
  readonly attach: number;
  readonly limit?: number;
  readonly exhaust?: number;
  /** Its levels were typed as return periods, and are written back so. */
  readonly asPeriods?: boolean;
}

/** What a slip says, in the table's own units. What it does not say is left out. */
export interface SlipTerms extends SlipLayer {
  readonly share: number;
  readonly per?: "event" | "year";
  readonly franchise?: number;
  readonly aggDeductible?: number;
  readonly aggLimit?: number;
  readonly reinstatements?: number;
  /** One for all reinstatements, or one for each. */
  readonly rates?: readonly number[];
  readonly premium?: number;
}

type Clauses = { -readonly [Term in keyof SlipTerms]?: SlipTerms[Term] } & { rateOnLine?: number };

const AMOUNT = `${DIGITS}(?:k|m|bn)?(?![\\d%a-z])`;
const PERCENT = `${DIGITS}%`;
const COUNT_WORDS = ["no", "one", "two", "three", "four", "five", "six"];
const COUNT = `(?<![\\d.])(\\d+|unlimited|nil|${COUNT_WORDS.join("|")})`;
const RATE = `(?:free|${PERCENT}(?! (?:placed|share|rol|rate)))`;
const ANNUAL = "(?:annual aggregate|aggregate|annual|agg\\.?) ";

const pattern = (source: string): RegExp => new RegExp(source, "g");
/** `AAD 5m` anywhere, or `5m AAD` as a clause of its own. */
const labelled = (label: string, value: string): RegExp =>
  pattern(`\\b(?:${label})(?: of|:)? ?(${value})|[,;] (${value}) (?:${label})(?=[,;]|$)`);

const AMOUNT_CLAUSES = {
  franchise: labelled("franchise(?: deductible)?", AMOUNT),
  aggDeductible: labelled(`aad|${ANNUAL}deductible`, AMOUNT),
  aggLimit: labelled(`${ANNUAL}limit`, AMOUNT),
  premium: labelled("premium", AMOUNT),
};
const PERCENT_CLAUSES = {
  rateOnLine: labelled("rol|rate on line", PERCENT),
  share: labelled("placed|(?<!quota[ -]?)share", PERCENT),
};
const REINSTATEMENTS = pattern(
  `\\b${COUNT}(?: (free|paid))?(?: reinstatements?| ?(?=@))(?: ?(?:at|@)? ?(${RATE}(?:(?:[,;/]| and|,? then) ?${RATE})*))?` +
    "(?: additional premium| ap\\b)?(?:,? pro[ -]rata(?: as)? to amount)?",
);
const PER = {
  event: /\b(?:(?:per|each(?: and every)?|any one) (?:event|occurrence|loss)|e\.?e\.?l\b\.?)/g,
  year: /\b(?:per (?:year|annum)|(?:in the )?(?:annual )?aggregate|stop[ -]?loss)\b/g,
};
const QUOTA_SHARE = new RegExp(
  `^(?:(${PERCENT}) ?(?:quota[ -]?share|q/?s)|(?:quota[ -]?share|q/?s)(?: of|:)? ?(${PERCENT}))$`,
);
const SHARE = new RegExp(`^(${PERCENT}) ?(?:of|part of|p/o|po) (?!(?:the )?mean)(.+)$`);
const OF_MEAN = / of (?:the )?mean\b/g;
const EXCESS = /^(.+?) ?(?:(?:in )?excess(?: of)?|x\/?s|x(?![a-z])) ?(.+)$/;
const BETWEEN = /^(?:from )?(.+?) to (.+)$/;
const LEVEL = /%$|^1 ?in/;

/** Takes each clause out of a slip, and leaves the layer. A term that is given twice is an error. */
function takeClauses(slip: string, numbers: SlipNumbers): { layer: string; clauses: Clauses } {
  const clauses: Clauses = {};
  let rest = slip;
  const take = (clause: RegExp, read: (...groups: (string | undefined)[]) => Clauses): void => {
    for (const [whole, ...groups] of rest.matchAll(clause)) {
      const terms = read(...groups);
      if (Object.keys(terms).some((term) => term in clauses))
        throw new InputError(`"${whole.replace(/^[,; ]+/, "")}" gives a term for the second time. Keep one.`);
      Object.assign(clauses, terms);
    }
    rest = rest.replace(clause, ",");
  };
  const groups = [...rest.matchAll(REINSTATEMENTS)].map(([, ...parts]) => readReinstatements(parts, numbers));
  if (groups.length > 0) Object.assign(clauses, groups.reduce(thenFurther));
  rest = rest.replace(REINSTATEMENTS, ",");
  for (const [term, clause] of Object.entries(AMOUNT_CLAUSES))
    take(clause, (a, b) => ({ [term]: numbers.amount((a ?? b)!) }));
  for (const [term, clause] of Object.entries(PERCENT_CLAUSES))
    take(clause, (a, b) => ({ [term]: numbers.fraction((a ?? b)!) }));
  for (const per of ["event", "year"] as const) take(PER[per], () => ({ per }));

  const parts = rest
    .split(/;|,(?!\d)|(?<!\d),/)
    .map((part) => part.replace(/(?:^| )(?:(?:with|and|an?|at|for|\.)(?: |$))+$/, "").trim());
  const [layer = "", stray] = parts.filter(Boolean) as (string | undefined)[];
  if (stray === undefined) return { layer: layer.replace(/\.$/, ""), clauses };
  throw new InputError(
    `"${stray}" is not a term that is read. After the layer may come per event, per year, reinstatements, ` +
      "premium, ROL, AAD, annual limit, franchise and placed.",
  );
}

type Reinstatements = Required<Pick<SlipTerms, "reinstatements" | "rates">>;

function readReinstatements([count = "", kind, listed]: (string | undefined)[], numbers: SlipNumbers): Reinstatements {
  const reinstatements = count === "unlimited" ? Infinity : Math.max(0, COUNT_WORDS.indexOf(count), Number(count) || 0);
  const rates = listed
    ?.match(pattern(`free|${PERCENT}`))
    ?.map((rate) => (rate === "free" ? 0 : numbers.fraction(rate)));
  if (reinstatements === 0 || kind === "free") {
    if (rates?.some((rate) => rate > 0)) throw new InputError("Free reinstatements, or none, have no rate. Remove it.");
    return { reinstatements, rates: [0] };
  }
  if (!rates)
    throw new InputError("Say what a reinstatement costs, as in 1 reinstatement at 100%, or 1 free reinstatement.");
  if (rates.length === 1 || rates.length === reinstatements || reinstatements === Infinity)
    return { reinstatements, rates };
  throw new InputError(`Give one rate for all the reinstatements, or one for each of the ${reinstatements}.`);
}

/** `1 @ 100%, 2 @ 50%` is three reinstatements. */
function thenFurther(first: Reinstatements, next: Reinstatements): Reinstatements {
  const each = ({ reinstatements, rates }: Reinstatements): readonly number[] =>
    rates.length > 1 || reinstatements === Infinity ? rates : Array<number>(reinstatements).fill(rates[0]);
  const counts = [first.reinstatements, next.reinstatements];
  if (counts[0] === Infinity || counts.some((count) => count === 0 || (count > 99 && count < Infinity)))
    throw new InputError("The reinstatements are given twice. Keep one.");
  return { reinstatements: counts[0] + counts[1], rates: [...each(first), ...each(next)] };
}

function readLayer(text: string, numbers: SlipNumbers): SlipLayer {
  const layer = text.replace(OF_MEAN, "");
  const excess = EXCESS.exec(layer);
  const [, from, to] = excess ? [layer, excess[2], excess[1]] : (BETWEEN.exec(layer) ?? []);
  if (!from || !to) throw new InputError("Write it as in 10m xs 5m, or 1 in 10 to 1 in 100.");
  const parts = /^(?:unl|∞)/.test(to) ? [from] : [from, to];
  const basis = layer !== text ? "mean" : parts.some((part) => LEVEL.test(part)) ? "quantile" : "amount";
  if (basis === "mean" && !parts.every((part) => part.endsWith("%")))
    throw new InputError("Give both as percentages, as in 30% xs 120% of mean.");
  if (basis === "quantile" && excess && parts.length > 1)
    throw new InputError("For levels, write 90% to 99%. For a stop loss, write 30% xs 120% of mean.");
  const isLevel = (part: string): boolean => LEVEL.test(part) && numbers.level(part) > 0 && numbers.level(part) < 1;
  if (basis === "quantile" && !parts.every(isLevel))
    throw new InputError("Give two levels below 100%, as in 90% to 99%, or two amounts.");

  const [attach, upper] = [from, to].map((part) => (LEVEL.test(part) ? numbers.level(part) : numbers.amount(part)));
  if (attach === Infinity || upper <= (excess ? 0 : attach)) throw new InputError("This leaves no cover.");
  if (basis !== "quantile") return { basis, attach, ...(excess ? { limit: upper } : { exhaust: upper }) };
  return { basis, attach, exhaust: upper, ...(parts.some((part) => !part.endsWith("%")) && { asPeriods: true }) };
}

/**
 * Reads `10m xs 5m`, `50% of unlimited xs 5m`, `30% quota share`, `1 in 10 to 1 in 100` or `30% xs 120% of mean`, with
 * any clauses, as in `20m xs 10m per event, 1 reinstatement at 100%, premium 2.4m`. No word is passed over.
 * `unit` is what 1 in the table stands for. An amount without k, m or bn is in the table's own units.
 */
export function readSlip(slip: string, unit: number): SlipTerms {
  const text = tidiedSlip(slip);
  const numbers = new SlipNumbers(text, unit);
  const {
    layer: rest,
    clauses: { rateOnLine, ...clauses },
  } = takeClauses(text, numbers);
  const quota = QUOTA_SHARE.exec(rest);
  const [, leading, width = rest] = (SHARE.exec(rest) ?? []) as (string | undefined)[];
  const layer: SlipLayer = quota ? { basis: "amount", attach: 0, limit: Infinity } : readLayer(width, numbers);
  const percent = quota ? (quota[1] ?? quota[2]) : leading;
  if (percent && clauses.share !== undefined) throw new InputError("The share is given twice. Keep one.");
  const share = percent ? numbers.fraction(percent) : (clauses.share ?? 1);
  if (share > 1) throw new InputError("A share is at most 100%.");
  if (rateOnLine === undefined) return { ...layer, ...clauses, share };

  const line = layer.limit ?? layer.exhaust! - layer.attach;
  if (clauses.premium !== undefined || layer.basis !== "amount" || line === Infinity)
    throw new InputError("A rate on line needs a limit that is an amount, and no premium beside it. Give the premium.");
  return { ...layer, ...clauses, share, premium: Number((rateOnLine * line).toPrecision(15)) };
}
