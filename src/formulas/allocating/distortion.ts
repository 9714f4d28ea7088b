import { unpack } from "../../cells/block";
import { plainCells } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { checkResultSize } from "../../cells/limits";
import { numberIn } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import { allocations, defineFunction } from "../definition";

export const DISTORTION = defineFunction({
  name: "DISTORTION",
  summary: "The probability g(s) that a distortion puts in place of an exceedance probability s.",
  result: "g(s), in the shape of `s`.",
  args: {
    s: plainCells("One or more exceedance probabilities, each from 0 to 1."),
    distortion: oneDistortion,
    param: measureParameters,
  },
  example: { s: [[0, 0.25, 0.64, 1]], distortion: "ph", param: 0.5 },
  cost: allocations(1),
  compute({ s: chances, distortion: { distortion } }) {
    checkResultSize(chances.rows, chances.columns, "Give fewer probabilities.");
    return unpack(chances).map((cells, row) =>
      cells.map((cell, column) => {
        if (cell === null) return "";
        const place = { argument: "s", row, column };
        const s = numberIn(cell, place);
        if (s >= 0 && s <= 1) return s === 0 || s === 1 ? s : distortion.g(s);
        throw faultAt(place, `${shown(s)} is not a probability.`, "Enter a value from 0 to 1.");
      }),
    );
  },
});
