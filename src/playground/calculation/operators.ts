import { asNumber, asText, toFifteenFigures } from "./coercion";
import { type ErrorValue, isErrorValue, plainCell, type Scalar } from "./values";

type Operator = (a: Scalar, b: Scalar) => Scalar;
type Plain = Exclude<Scalar, ErrorValue>;

const LONGEST_TEXT = 32_767;
const DIVIDED_BY_ZERO = { error: "#DIV/0!" };
const TYPE_ORDER = ["number", "string", "boolean"];
const collator = new Intl.Collator("en", { sensitivity: "accent" });

function arithmetic(operate: (x: number, y: number) => number | ErrorValue): Operator {
  return (a, b) => {
    const [x, y] = [asNumber(a), asNumber(b)];
    if (typeof x !== "number") return x;
    if (typeof y !== "number") return y;
    const result = operate(x, y);
    return typeof result !== "number" || Number.isFinite(result) ? result : { error: "#NUM!" };
  };
}

function power(x: number, y: number): number | ErrorValue {
  if (x === 0 && y <= 0) return y < 0 ? DIVIDED_BY_ZERO : { error: "#NUM!" };
  return x ** y;
}

/** Negative if `a` comes first. Numbers come before text, and text before FALSE. A blank is the other's kind of nothing. */
function order(a: Plain, b: Plain): number {
  const blankLike = (other: Plain): Plain => (typeof other === "string" ? "" : typeof other === "boolean" ? false : 0);
  const [x, y] = [a ?? blankLike(b), b ?? blankLike(a)];
  if (typeof x !== typeof y) return TYPE_ORDER.indexOf(typeof x) - TYPE_ORDER.indexOf(typeof y);
  if (typeof x === "string") return collator.compare(x, y as string);
  const [m, n] = [Number(x), Number(y)];
  const isClose = m !== n && Math.abs(m - n) < 1e-13 * Math.abs(m);
  return isClose ? toFifteenFigures(m) - toFifteenFigures(n) : m - n;
}

function onPlain(operate: (a: Plain, b: Plain) => Scalar): Operator {
  return (a, b) => (isErrorValue(a) ? a : isErrorValue(b) ? b : operate(plainCell(a), plainCell(b)));
}

function joined(a: Plain, b: Plain): Scalar {
  const text = asText(a) + asText(b);
  return text.length <= LONGEST_TEXT ? text : { error: "#VALUE!", note: "The text is longer than a cell can hold." };
}

export const OPERATORS: Record<string, Operator> = {
  "+": arithmetic((x, y) => x + y),
  "-": arithmetic((x, y) => x - y),
  "*": arithmetic((x, y) => x * y),
  "/": arithmetic((x, y) => (y === 0 ? DIVIDED_BY_ZERO : x / y)),
  "^": arithmetic(power),
  "&": onPlain(joined),
  "=": onPlain((a, b) => order(a, b) === 0),
  "<>": onPlain((a, b) => order(a, b) !== 0),
  "<": onPlain((a, b) => order(a, b) < 0),
  "<=": onPlain((a, b) => order(a, b) <= 0),
  ">": onPlain((a, b) => order(a, b) > 0),
  ">=": onPlain((a, b) => order(a, b) >= 0),
};
