import { launchBrowser, serveDist } from "../browser";
import { openExcel } from "./excel";

/** Gives a test file one browser, and returns a function that opens Excel in it without the pane. */
export function excelOpener() {
  let browser, server;
  jest.setTimeout(180_000);
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), serveDist()]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));
  return (options = {}) => openExcel(browser, server.origin, { withPane: false, ...options });
}

/** A header over `rows` scenarios of full-precision losses, the same for the same seed. */
export function lossTable(rows, units, seed = 1) {
  let state = seed;
  const draw = () => -Math.log((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647);
  const header = Array.from({ length: units }, (_, j) => `Line ${j + 1}`);
  return [header, ...Array.from({ length: rows }, () => header.map(draw))];
}

/** Co-TVaR the plain way, for a table with a header and no ties: each unit's mean over the `count` worst rows. */
export function meanOfWorst([, ...rows], count) {
  const ranked = rows
    .map((row) => ({ row, total: row.reduce((sum, loss) => sum + loss) }))
    .sort((a, b) => b.total - a.total);
  return rows[0].map((_, j) => ranked.slice(0, count).reduce((sum, { row }) => sum + row[j], 0) / count);
}
