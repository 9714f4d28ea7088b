import { readFileSync } from "node:fs";
import { SIGNATURES } from "../../../src/formulas/signatures";
import { call, expectClose, refusal } from "../../support/formulas";
import { CALLS, onRecord } from "./calls.mjs";

const recorded = readFileSync(`${__dirname}/answers.jsonl`, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test("the record is of these calls", () => {
  expect(recorded.map(([label]) => label)).toEqual(CALLS.map(({ label }) => label));
});

test.each(Object.keys(SIGNATURES).filter((name) => CALLS.some((one) => one.name === name)))(
  "%s answers as it did when released",
  (name) => {
    for (const [k, { label, args }] of [...CALLS.entries()].filter(([, one]) => one.name === name)) {
      const [, answer] = recorded[k];
      if (answer === "refused") refusal(name, ...args);
      else expectClose([label, onRecord(call(name, ...args))], [label, answer]);
    }
  },
);
