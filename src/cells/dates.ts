import type { Cell } from "./cell";

const MONTHS =
  "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";
const THREE_NUMBERS = /^(\d{1,4})[-/.] ?(\d\d?)[-/.] ?(\d{1,4})(?!\d)(?:[ T]+(\d\d?):(\d\d)(?::\d\d)? ?([ap]m)?)?/i;
const MONTH_NAME = new RegExp(`^[\\w ,.-]{0,15}(?<![a-z])(?:${MONTHS})(?![a-z])[\\w ,.:'/-]*$`, "i");
const PART_OF_YEAR =
  /^(?:\d{4}[-/ ]?[qmhw]\d\d?|\d{4}[-/]\d\d?|\d\d?\/\d{4}|(?:[qh]\d|\d[qh])[-/ ']?\d{2,4}|[fcau]y ?\d{2,4})$|^\d{4}年/i;

export function isDateText(cell: Cell): boolean {
  if (typeof cell !== "string" || cell.length > 40) return false;
  const text = cell.trim();
  return THREE_NUMBERS.test(text) || PART_OF_YEAR.test(text) || (/\d/.test(text) && MONTH_NAME.test(text));
}

export const isCalendarYear = (value: number): boolean => Number.isInteger(value) && value >= 1800 && value <= 2200;

const isYearMonth = (value: number): boolean =>
  Number.isInteger(value) && isCalendarYear(Math.floor(value / 100)) && value % 100 >= 1 && value % 100 <= 12;
const isYearMonthDay = (value: number): boolean =>
  Number.isInteger(value) && isYearMonth(Math.floor(value / 100)) && value % 100 >= 1 && value % 100 <= 31;

/** Whether the values are whole, lie between two bounds, and move one way by no more than `longest` at a time. */
function keepPace(values: readonly number[], least: number, most: number, longest: number): boolean {
  const way = Math.sign(values[values.length - 1] - values[0]);
  return values.every((value, i) => {
    const step = way * (value - values[Math.max(0, i - 1)]);
    return way !== 0 && Number.isInteger(value) && value >= least && value <= most && step >= 0 && step <= longest;
  });
}

/**
 * Whether numbers are dates: 20240131, 202401, a run of years, a spreadsheet's serial numbers or Unix times. Under a
 * heading that speaks of time, the first two need no more rows to show it.
 */
export function areDateNumbers(values: readonly number[], isHeadedAsTime: boolean): boolean {
  const count = new Set(values).size;
  if (count >= (isHeadedAsTime ? 1 : 2) && values.every(isYearMonthDay)) return true;
  if (count >= (isHeadedAsTime ? 1 : 5) && values.every(isYearMonth)) return true;
  if (count < 4) return false;
  const isDaily = values.every((value) => value % 86_400 === values[0] % 86_400);
  return (
    (!isHeadedAsTime && keepPace(values, 1900, 2100, count < 8 ? 1 : 3)) ||
    (count >= 5 &&
      keepPace(values, 29_000, 55_000, isHeadedAsTime ? 366 : 31) &&
      (isHeadedAsTime || areEven(values))) ||
    (isDaily && keepPace(values, 3e8, 4e9, 366 * 86_400))
  );
}

/** Days, working days, weeks or months, where sorted losses would move by any amount. */
function areEven(values: readonly number[]): boolean {
  const steps = values.slice(1).map((value, i) => Math.abs(value - values[i]));
  const most = (test: (step: number) => boolean): boolean => steps.filter(test).length >= 0.7 * steps.length;
  return most((step) => step === 1) || most((step) => step === 7) || most((step) => step >= 28);
}

/** Numbers in the order of the dates. Null if one is no date, or if nothing shows whether the day or the month is first. */
export function dateOrder(dates: readonly Cell[]): number[] | null {
  if (dates.every((date) => typeof date === "number")) return [...dates];
  const matches = dates.map((date) => THREE_NUMBERS.exec(String(date).trim()));
  if (!matches.every((match) => match !== null)) {
    const times = dates.map((date) => (MONTH_NAME.test(String(date)) ? Date.parse(String(date)) : NaN));
    return times.some(Number.isNaN) ? null : times;
  }
  const isYearFirst = matches.every((match) => match[1].length > 2);
  const isDayFirst = matches.some((match) => Number(match[1]) > 12 || /^\d+\./.test(match[0]));
  const isMonthFirst = matches.some((match) => Number(match[2]) > 12 || match[6]);
  if (!isYearFirst && !isDayFirst && !isMonthFirst) return null;
  return matches.map(([, a, b, c, hour = "0", minute = "0", half = ""]) => {
    const [year, month, day] = (isYearFirst ? [a, b, c] : isDayFirst ? [c, b, a] : [c, a, b]).map(Number);
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    return Date.UTC(year, month - 1, day, hours, Number(minute));
  });
}
