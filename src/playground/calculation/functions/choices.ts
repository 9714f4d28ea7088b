import { asBoolean, asNumber } from "../coercion";
import { broadcast, type Builtin, checkArgumentCount, type Expression, operandOf, type Scope } from "../scope";
import { type ErrorValue, isErrorValue, type Scalar, ValueGrid } from "../values";

async function operandsOf(args: readonly Expression[], scope: Scope): Promise<(Scalar | ValueGrid)[]> {
  const operands: (Scalar | ValueGrid)[] = [];
  for (const argument of args) operands.push(await operandOf(await argument(scope), scope));
  return operands;
}

/** A function whose first argument picks one of the others, by its place among them. Only that one is worked out. */
function picking(most: number, pick: (selector: Scalar, count: number) => number | { value: Scalar }): Builtin {
  return async ([first, ...choices], scope) => {
    checkArgumentCount(choices.length, 1, most);
    const selector = await operandOf(await first(scope), scope);
    if (!(selector instanceof ValueGrid)) {
      const picked = pick(selector, choices.length);
      return typeof picked === "number" ? choices[picked](scope) : picked.value;
    }
    return broadcast([selector, ...(await operandsOf(choices, scope))], (element, ...values) => {
      const picked = pick(element, values.length);
      return typeof picked === "number" ? values[picked] : picked.value;
    });
  };
}

const catching = (isCaught: (error: ErrorValue) => boolean): Builtin =>
  picking(1, (value) => (isErrorValue(value) && isCaught(value) ? 0 : { value }));

export const CHOICES: Record<string, Builtin> = {
  IF: picking(2, (condition, count) => {
    const isTrue = asBoolean(condition);
    return isTrue === true ? 0 : isTrue === false && count === 2 ? 1 : { value: isTrue };
  }),
  CHOOSE: picking(254, (selector, count) => {
    const place = asNumber(selector);
    if (isErrorValue(place)) return { value: place };
    return place >= 1 && place < count + 1 ? Math.trunc(place) - 1 : { value: { error: "#VALUE!" } };
  }),
  IFERROR: catching(() => true),
  IFNA: catching(({ error }) => error === "#N/A"),
};
