import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** Five events of Motor and Fire in years 1, 3 and 4, written by pandas with its index, categories, dates and zstd. */
const PARQUET = readFileSync(join(__dirname, "events.parquet"));

const allocate = (input) =>
  spawnSync(
    process.execPath,
    [join(__dirname, "../../dist/cli.js"), ..."allocate - --measure mean --years 5 --format csv".split(" ")],
    { input, encoding: "utf8" },
  );

test.each([
  ["Parquet", PARQUET],
  ["Parquet in gzip", gzipSync(PARQUET)],
])("the built command reads %s", (_, content) => {
  const [names, means] = allocate(content).stdout.split("\n");
  expect(names).toBe("Motor,Fire");
  expect(means.split(",").map(Number)).toEqual([expect.closeTo(63.5 / 5, 12), expect.closeTo(76.25 / 5, 12)]);
});

test("a Parquet file that is cut short is refused in one line", () => {
  expect(allocate(PARQUET.subarray(0, 2000))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*is damaged.*\n$/),
  });
});
