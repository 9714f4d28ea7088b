import { plainCells } from "../../cells/kinds/kind";
import { faultAt } from "../../engine/errors";
import { allocations, defineFunction } from "../definition";

export const SCENARIOTABLE = defineFunction({
  name: "SCENARIOTABLE",
  summary: "A short text handle for a large table. Give it to any other Comeasure function in place of the range.",
  result: "A handle. See [Large tables](large-tables.md).",
  args: {
    reference: plainCells('The table\'s name or address, in quotes, such as "Losses" or "Data!A1:K100001".'),
    trigger: plainCells(
      'A formula over the same cells, such as COUNTA(Losses), so that Excel recalculates when they change. "static" opts out.',
    ),
  },
  example: { reference: "Losses", trigger: { name: "COUNTA(Losses)", cells: [[33]] } },
  cost: allocations(1),
  returns: "handle",
  compute({ reference, trigger }) {
    const [text] = reference.texts;
    if (reference.values.length !== 1 || typeof text !== "string") {
      throw faultAt(
        "reference",
        "this is not text.",
        `Give the range's name or address in quotes, such as "Data!A1:K100001".`,
      );
    }
    if (trigger.values.length === 1 && /^=?\w+\(.*\)$/.test(String(trigger.texts[0]))) {
      throw faultAt(
        "trigger",
        "this is text.",
        'Give a formula over the same cells, without quotes, such as COUNTA(Losses). Give "static" if they never change.',
      );
    }
    return [[text]];
  },
});
