export const NAMES = ["=1+1", "<b>", "Marine"];
export const INSERT = "Insert as live formulas";

/** A table's cells under headings that are text, whatever they look like. */
export const under = (names, rows) => [names.map((text) => ({ text })), ...rows];

export const within = (tolerance, values) => values.map((value) => expect.closeTo(value, -Math.log10(2 * tolerance)));

export async function openAuditTool(app, name) {
  await app.goTo("Audit");
  await app.button(name).click();
  await app.idle();
}

/** The pane is the same page on both hosts, so axe looks at it only on the quicker one. */
export async function checkAccessible(app) {
  if (app.isExcel) expect(await app.violations()).toEqual([]);
}
