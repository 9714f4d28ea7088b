import { pack } from "../../../src/cells/block";
import { Store } from "../../../src/functions/worker/store";
import { lossTable, meanOfWorst } from "../../support/office/session";
import { expectClose } from "../../support/formulas";

const held = async (store, cells) => ({ hash: await store.keep(pack(cells)), reference: "Losses" });
const wang = (store, table, lambda) => store.evaluate("SPECTRALALLOC", [table, null, pack("wang"), pack(lambda)]);

test("the cache stays within its budget over 1,000 edits, and answers from the latest", async () => {
  const store = new Store(200_000);
  const cells = lossTable(200, 5);
  let most = 0;
  for (let edit = 0; edit < 1_000; edit++) {
    cells[1 + (edit % 200)][edit % 5] += 0.37;
    const table = await held(store, cells);
    expectClose(store.evaluate("COTVAR", [table, null, pack(0.9)]), [meanOfWorst(cells, 20)]);
    most = Math.max(most, store.bytes);
  }
  expect(most).toBeLessThanOrEqual(200_000);
  expect(most).toBeGreaterThan(150_000);
});

test("the same content is held once, and sorted once for any number of measures", async () => {
  const store = new Store();
  const table = await held(store, lossTable(2_000, 5));
  const { bytes } = store;
  expect(await held(store, lossTable(2_000, 5))).toEqual(table);
  expect(store.bytes).toBe(bytes);
  expect(wang(store, table, 0.3)).not.toEqual(wang(store, table, 0.4));
  store.evaluate("COTVAR", [table, null, pack(0.99)]);
  expect(store.sorts).toBe(1);
});

test("dropping a table drops what was built from it", async () => {
  const store = new Store();
  const table = await held(store, [
    ["A", "B"],
    [1, 2],
    [3, 4],
  ]);
  const grouped = {
    make: "GROUPUNITS",
    from: [
      table,
      [
        ["A", "Both"],
        ["B", "Both"],
      ],
    ],
  };
  expectClose(wang(store, grouped, 0), [[5]]);
  expect(store.missing([grouped])).toEqual([]);
  store.drop(table.hash);
  expect(store.missing([grouped])).toEqual([table.hash]);
});

test("a table that does not fit gets an error that names the budget", async () => {
  const store = new Store(2 ** 20);
  const table = await held(store, lossTable(15_000, 10));
  expect(() => wang(store, table, 0.3)).toThrow("1 MB");
});
