// node tools/record-answers.mjs DIST: records what a release's built functions answer, for test/unit/released.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runInThisContext } from "node:vm";
import { CALLS, onRecord } from "../test/unit/released/calls.mjs";

const bodies = {};
globalThis.self = globalThis;
globalThis.CustomFunctions = { Error, ErrorCode: {}, associate: (id, body) => (bodies[id] = body) };
runInThisContext(readFileSync(path.join(process.argv[2], "functions.js"), "utf8"));

const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(12)) : value);
const lines = [];
for (const { label, name, args } of CALLS) {
  const answer = await bodies[name](...args).then(onRecord, () => "refused");
  lines.push(JSON.stringify([label, answer], rounded));
}
writeFileSync(new URL("../test/unit/released/answers.jsonl", import.meta.url), `${lines.join("\n")}\n`);
