import { readNumber } from "../../cells/text-number";
import { NO_SEPARATOR, split } from "./split";

/** In order of preference: a tab or a semicolon is seldom there by chance. */
const CANDIDATES = ["\t", ";", "|", ",", NO_SEPARATOR, " "];

const digitsIn = (text: string): number => text.replace(/\D/g, "").length;
const isNumber = (field: string): boolean => readNumber(field) !== null;

interface Trial {
  readonly separator: string;
  /** How many digits end up in fields that are numbers. */
  readonly digits: number;
  /** Numbers turn up in most of the records, or in the last, and so not just in a title. */
  readonly findsData: boolean;
  /** The share of the records with numbers, and of the one above them, that have the usual number of fields. */
  readonly regularity: number;
}

function tryOut(lines: string, separator: string): Trial {
  const records = split(lines, separator).records.filter((fields) => fields.join("").trim() !== "");
  const numbers = records.map((fields) => fields.filter(isNumber));
  const first = numbers.findIndex((fields) => fields.length > 0);
  const widths = records.filter((_, i) => i === first - 1 || numbers[i].length > 0).map((fields) => fields.length);
  const usual = [...widths].sort((a, b) => a - b)[widths.length >> 1];
  if (first < 0 || (usual === 1 && separator !== NO_SEPARATOR))
    return { separator, digits: 0, findsData: false, regularity: 0 };
  const regularity = widths.filter((width) => width === usual).length / widths.length;
  const hasNumber = numbers.map((fields) => fields.length > 0);
  const findsData = hasNumber.at(-1) === true || hasNumber.filter(Boolean).length * 3 > records.length;
  return { separator, digits: digitsIn(numbers.flat().join("")), findsData, regularity };
}

/** The separator that makes the most sense of the first lines. Counting marks would take `1,5;2,5` for commas. */
export function findSeparator(lines: string): string {
  const trials = CANDIDATES.map((separator) => tryOut(lines, separator));
  const best = (among: Trial[]): Trial => among.sort((a, b) => b.digits - a.digits || b.regularity - a.regularity)[0];
  const marked = best(trials.filter(({ separator }) => separator !== " "));
  // Spaces also stand within dates and titles, so they must give a regular table, or be the only way to any number.
  const spaced = trials[CANDIDATES.indexOf(" ")];
  const isClean = spaced.regularity === 1 && !/[\t;|]|, |[a-z],|\d,\d+[,.]/i.test(lines);
  const winner = (spaced.findsData && !marked.findsData) || isClean ? best([marked, spaced]) : marked;
  return winner.digits > 0 ? winner.separator : (CANDIDATES.find((separator) => lines.includes(separator)) ?? ",");
}
