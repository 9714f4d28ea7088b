import { setTimeout as pause } from "node:timers/promises";
import { draws } from "../../support/draws";
import { EditedBook } from "./edited-book";

const SEQUENCES = Number(process.env.EDIT_SEQUENCES ?? 1);
const FIRST_SEED = Number(process.env.EDIT_SEED ?? 1);
const STEPS = 8;
const PATIENCE_MS = 15_000;

/** The input that most wizards have. */
export const LEVEL = {
  field: "Confidence level",
  label: "Parameters",
  good: [
    ["80%", 0.8],
    ["1 in 4", 0.75],
    ["90%", 0.9],
  ],
  bad: ["", "150%", "0.995%", "high"],
};

/**
 * Applies seeded sequences of edits to a table, a wizard and its sheet. After each, the pane and the sheet must show
 * what a fresh calculation gives, or else say why not, and they may say so only when there is a cause.
 * Call it within `describeInExcel`. EDIT_SEQUENCES sets how many are run, and EDIT_SEED the first one's seed.
 *
 * `wizard` has:
 * - `title`, and `insert` if its button is not "Insert as live formulas";
 * - `prepare(app, book)`, to fill in whatever `inputs` does not, and `reveal(app)`, to unfold the fields and figures;
 * - `inputs`: `{ key: { field, label, good: [[keys, value], ...], bad: [keys, ...] } }`. `field` is the box in the
 *   pane, and `label` the cell's label on the sheet. The first good one is typed at the start. `""` is a blank;
 * - `perUnit`: `{ field: (name) => label, value: (key) => number }`, for a box beside each unit;
 * - `pane(shown)`: rows of text, where `shown(name)` gives the rows of one of the pane's tables under its headings;
 * - `sheet(written)`: the same rows from a WrittenSheet;
 * - `fresh({ names, keys, rows, inputs, call })`: those rows worked out afresh, or null if the wizard should refuse.
 *   `keys` tells units apart whatever they are called: the first four are 0 to 3. `call(name, ...args)` computes one
 *   of our functions on plain values;
 * - `namesUnits`: true if its sheet refers to units by name, so that a new heading may stop it.
 */
export function randomEdits(app, wizard) {
  const seeds = Array.from({ length: SEQUENCES }, (_, k) => FIRST_SEED + k);
  test.each(seeds)(`${wizard.title} stays right, or says why not, through random edits: seed %i`, async (seed) => {
    const { uniform } = draws(seed * 7919 + [...wizard.title].reduce((sum, letter) => sum + letter.charCodeAt(0), 0));
    const book = new EditedBook(app, wizard, uniform);
    try {
      await book.start();
      await untilRight(book);
      for (let step = 0; step < STEPS; step++) {
        await book.edit();
        await untilRight(book);
      }
    } catch (error) {
      const shown = await app.pane.getByRole("main").innerText();
      throw new Error(`After: ${book.history.join("; ")}\nThe pane shows: ${shown}`, { cause: error });
    }
  });
}

/** The pane hears of an edit a little later, so it is given time to catch up. */
async function untilRight(book) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await pause(100)) {
    try {
      await book.app.idle();
      await checkPane(book);
      break;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
  await checkSheet(book);
}

async function checkPane(book) {
  const { app, wizard, state } = book;
  const fresh = state.text ? null : await book.fresh(state.pane.inputs);
  const alerts = await app.pane.getByRole("alert").filter({ visible: true }).allTextContents();
  const isAsking = (await app.text("They are not counted yet").count()) > 0;
  expect({ isAsking }).toEqual({ isAsking: book.isPaneBehind });
  await app.text(`${state.name}!`).first().waitFor({ timeout: 200 });
  if (isAsking) return;
  if (!fresh) return expect(await app.button(book.insertLabel).isDisabled()).toBe(true);
  expect(alerts).toEqual([]);
  await wizard.reveal?.(app);
  const shown = async (name) => {
    await app.pane.getByRole("table", { name, exact: true }).waitFor({ timeout: 200 });
    return (await app.table(name)).slice(1);
  };
  const rows = await wizard.pane(shown);
  expect(rows.map((row, i) => row.map((text, j) => (standsFor(text, fresh[i]?.[j]) ? fresh[i][j] : text)))).toEqual(
    fresh,
  );
}

/** Whether the pane's text is a number, to the digits that it shows. */
function standsFor(text, value) {
  const [, digits, decimals = "", suffix] =
    /^(-?\d+(?:\.(\d+))?)(%|m|bn|)$/.exec(text.replace("−", "-").replaceAll(",", "")) ?? [];
  if (typeof value !== "number" || !digits) return false;
  return (
    Math.abs(value / { "%": 0.01, m: 1e6, bn: 1e9, "": 1 }[suffix] - Number(digits)) <= 0.501 * 10 ** -decimals.length
  );
}

async function checkSheet(book) {
  const { app, wizard, state } = book;
  const { name, inputs, badInput, isReshaped, lacksRows } = state.sheet;
  const written = await app.read(name, 260, 16);
  const fresh = state.text || badInput ? null : await book.fresh(inputs);
  if (!fresh || lacksRows) return expect(written.status).toMatch(fresh ? /^(?!OK$)\w.* / : /^(?!OK)\w.* /);
  if (isReshaped && written.status !== "OK") return expect(written.status).toMatch(/^\w.* /);
  expect(written.status).toBe("OK");
  expect(written.errors).toEqual([]);
  const size = Math.max(...fresh.flat().map((cell) => Math.abs(cell) || 0));
  const close = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 6 - Math.log10(Math.max(size, 1))) : cell);
  expect(wizard.sheet(written)).toEqual(fresh.map((row) => row.map(close)));
}
