import { parseSpan } from "../../../../src/workbook/address";
import { CellError } from "./values";

const SHEET = String.raw`(?:'(?<quoted>(?:[^']|'')+)'|(?<bare>[\p{L}_][\p{L}\p{N}_.]*))!`;
const SPAN = String.raw`\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const NAME = String.raw`[\p{L}_\\][\p{L}\p{N}_.]*`;
const TOKEN = new RegExp(
  [
    String.raw`"(?<text>(?:[^"]|"")*)"`,
    String.raw`(?<error>#(?:N/A|[A-Z/0]+[!?]))`,
    String.raw`(?<call>${NAME})\(`,
    String.raw`(?:${SHEET})?(?:(?<lost>#REF!)|(?<span>${SPAN})(?![\p{L}\p{N}_.])|(?<name>${NAME})(?<columns>\[(?:\[[^\]]*\]|[^[\]])*\])?)(?<spill>#)?`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`,
    String.raw`(?<sign><>|<=|>=|[-+*/^&=<>%(){},;])`,
    String.raw`(?<space>\s+)`,
  ].join("|"),
  "giuy",
);
/** From the loosest binding to the tightest. */
const OPERATORS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

const sheetOf = ({ quoted, bare }) => quoted?.replaceAll("''", "'") ?? bare;

/**
 * Rewrites the references in a formula. `rewrite` is given each one's `sheet` (if it names one), its `prefix` as written,
 * the `rest`, and whether that `isSpan`. It returns the new text, or undefined to leave it.
 */
export function replaceReferences(formula, rewrite) {
  return formula.replace(TOKEN, (token, ...found) => {
    const groups = found.at(-1);
    const { span, name, lost, columns = "", spill = "" } = groups;
    if (!(span ?? name ?? lost)) return token;
    const rest = (span ?? name ?? lost) + columns;
    const prefix = token.slice(0, token.length - rest.length - spill.length);
    const text = rewrite({ sheet: sheetOf(groups), prefix, rest, isSpan: Boolean(span && parseSpan(span)) });
    return text === undefined ? token : text + (text.endsWith("#REF!") ? "" : spill);
  });
}

/** The tree of a formula, given with its leading =. Throws a SyntaxError where Excel would refuse it. */
export function parseFormula(formula) {
  const refuse = (why) => {
    throw new SyntaxError(`${why}: ${formula.slice(0, 300)}`);
  };
  if (formula.length > 8_192) refuse("A formula has at most 8,192 characters");
  const matches = [...formula.slice(1).matchAll(TOKEN)];
  if (matches.map(([token]) => token).join("") !== formula.slice(1)) refuse("The formula cannot be read");
  const tokens = matches.map(({ groups }) => groups).filter(({ space }) => !space);
  let at = 0;
  const peek = (...signs) => signs.includes(tokens[at]?.sign);
  const take = (...signs) => peek(...signs) && tokens[at++].sign;
  const close = (sign, node) => (take(sign) ? node : refuse(`A ${sign} is missing`));
  const listOf = (separator, item) => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };

  function expression(level = 0) {
    if (level === OPERATORS.length) return signed();
    let node = expression(level + 1);
    for (let sign; (sign = take(...OPERATORS[level]));) node = { sign, left: node, right: expression(level + 1) };
    return node;
  }

  function signed() {
    if (take("+")) return signed();
    if (take("-")) return { sign: "-", left: { value: 0 }, right: signed() };
    let node = operand();
    while (take("%")) node = { sign: "/", left: node, right: { value: 100 } };
    return node;
  }

  function constant() {
    const negative = take("-");
    const { value } = operand();
    if (value === undefined) refuse("An array constant holds only values");
    return negative ? -value : value;
  }

  function operand() {
    if (take("(")) return close(")", expression());
    if (take("{")) {
      const rows = listOf(";", () => listOf(",", constant));
      if (rows.some((row) => row.length !== rows[0].length)) refuse("An array constant must be a rectangle");
      return close("}", { value: rows });
    }
    const token = tokens[at++] ?? refuse("The formula ends too soon");
    const { text, error, lost, call, span, name, columns, spill, number } = token;
    if (text !== undefined) {
      const value = text.replaceAll('""', '"');
      return value.length > 255 ? refuse("Text in a formula has at most 255 characters") : { value };
    }
    if (number) return { value: Number(number) };
    if (error ?? lost) return { value: new CellError((error ?? lost).toUpperCase()) };
    if (call) {
      const args = peek(")") ? [] : listOf(",", () => (peek(",", ")") ? null : expression()));
      return close(")", { call: call.toUpperCase(), args });
    }
    if (/^(true|false)$/i.test(name)) return { value: name.toLowerCase() === "true" };
    if (!span && !name) refuse(`${token.sign} is out of place`);
    const parsed = span && parseSpan(span);
    return {
      reference: { sheet: sheetOf(token), span: parsed, name: parsed ? undefined : (name ?? span), columns, spill },
    };
  }

  const tree = expression();
  return at < tokens.length ? refuse("The formula has something left over") : tree;
}
