import { pack } from "../../../src/cells/block";
import { evaluate } from "../../../src/formulas/evaluate";
import { FUNCTIONS } from "../../../src/formulas/functions";

const ODD_CELLS = [null, 0, -1, 0.5, 1e-320, 1e308, "text", "#N/A", true];

// Thousands of errors are made here, and their stacks would take most of the time.
Error.stackTraceLimit = 0;

const rowsOf = (given) => given?.cells ?? (Array.isArray(given) ? given : [[given ?? null]]);

/** The argument with one cell spoilt, in another shape, or replaced by one odd cell. */
function* spoilt(given) {
  const rows = rowsOf(given);
  yield* ODD_CELLS;
  yield* [rows.slice(0, 1), rows.slice(0, -1), [...rows, rows.at(-1)], rows.map((row) => [...row, row.at(-1)])];
  if (rows.flat().length === 1) return;
  yield rows[0].map((_, column) => rows.map((row) => row[column]));
  yield rows.map((row) => row.map((cell) => (typeof cell === "number" ? 0 : cell)));
  for (const column of rows[0].keys()) {
    for (const odd of ODD_CELLS) yield [...rows.slice(0, -1), rows.at(-1).with(column, odd)];
  }
}

/** What is wrong with the outcome, if it is neither a rectangle nor a message that a user could act on. */
function flawIn(name, args) {
  try {
    const grid = evaluate(name, args.map(pack));
    const isCell = (cell) => Number.isFinite(cell) || (typeof cell === "string" && !/NaN|undefined/.test(cell));
    return grid.every((row) => row.length === grid[0].length && row.every(isCell)) ? undefined : JSON.stringify(grid);
  } catch ({ name: kind, message }) {
    return kind === "InputError" && message.length < 255 && !/NaN|undefined|\[object/.test(message)
      ? undefined
      : message;
  }
}

test.each(Object.values(FUNCTIONS))(
  "$name answers or says why not, whichever argument is spoilt",
  ({ name, args, example }) => {
    const names = Object.keys(args);
    const sound = names.map((argument) => (argument in example ? rowsOf(example[argument]) : null));
    expect(evaluate(name, sound.map(pack)).length).toBeGreaterThan(0);
    const flaws = names.flatMap((argument, k) =>
      [...spoilt(example[argument])].flatMap((given) => {
        const flaw = flawIn(name, sound.with(k, given));
        return flaw ? [`${argument} = ${JSON.stringify(given).slice(-60)}: ${flaw}`] : [];
      }),
    );
    expect(flaws).toEqual([]);
  },
);
