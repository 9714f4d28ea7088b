import { keptRows } from "../../cells/alignment";
import type { Block } from "../../cells/block";
import { folded } from "../../cells/cell";
import { consistent, readCorrelationMatrix } from "../../cells/correlations";
import { oneNumber, optional, optionWords, plainCells, wholeNumber } from "../../cells/kinds/kind";
import { scenarioTable } from "../../cells/kinds/tables";
import { checkSpillSize, checkWork } from "../../cells/limits";
import { type Units, unitsOf } from "../../cells/unit-values";
import { faultAt, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { joinBlocks } from "../../engine/joint/join";
import { nearestCorrelations } from "../../engine/joint/nearest-correlations";
import { isConsistent } from "../../engine/numerics/cholesky";
import { defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { headedBlock } from "../tables/headed-block";
import { wordsForUnits } from "./unit-words";

const LEAST_DF = 3;
/** The passes that joining usually takes, and the projections that the nearest matrix does. */
const [USUAL_PASSES, USUAL_PROJECTIONS] = [4, 60];
/** An eigendecomposition costs about as much as mixing this many rows for each block. */
const EIGEN_ROWS = 30;

export const JOINSCENARIOS = defineFunction({
  name: "JOINSCENARIOS",
  summary:
    "Reorders each unit's losses so that the units have the rank correlations you give. It joins tables that were simulated apart.",
  result: "A scenario table with the same values in each column, and a header if `range` has one.",
  args: {
    range: scenarioTable(undefined, {}),
    correlations: plainCells(
      "A matrix of rank correlations, of which one triangle will do, or one number for every pair.",
    ),
    df: optional(
      oneNumber(
        "Degrees of freedom, 3 or more, for a t copula: the fewer, the more often bad years coincide. Leave it out for Gaussian.",
      ),
    ),
    seed: optional(wholeNumber("A whole number that picks the random order. By default 1.", 0)),
    blocks: optional(
      plainCells(
        "A label for each unit. Units with one label keep their rows together, and the correlations are between labels.",
      ),
    ),
    options: optionWords('"nearest" or "handle"'),
  },
  example: { range: LOSSES, correlations: 0.5 },
  cost: (given, { range }) => 20 * given + range.columns ** 3,
  returns: "table",
  compute({ range: { range, filled, names }, correlations, df, seed = 1, blocks, options }, call) {
    // The values are returned as they were given, so profits stay profits.
    const table = keptRows(range.table, filled);
    const isHeaded = range.headerRow >= 0 || options.has("labels");
    checkSpillSize(table.rows + Number(isHeaded), table.units, call);
    if (df !== undefined && df < LEAST_DF)
      throw faultAt(
        "df",
        `${shown(df)} is below ${LEAST_DF}.`,
        `Enter ${LEAST_DF} or more, or leave it out for a Gaussian copula.`,
      );

    const units = unitsOf(range);
    const { labels, members } = blocks
      ? readBlocks(blocks, units)
      : { labels: units.names, members: names.map((_, j) => [j]) };
    const size = members.length;
    const checkJoining = (decompositions: number): void => {
      const columns = size ** 2 * (1.5 * USUAL_PASSES + (decompositions * EIGEN_ROWS * size) / table.rows);
      checkWork(
        table.rows,
        { sorts: (USUAL_PASSES + 3) * size, columns },
        say`Use fewer scenarios, or join the units in ${arg("blocks")}.`,
      );
    };
    checkJoining(USUAL_PASSES);
    let matrix = readCorrelationMatrix(correlations, { names: labels, units: size }, blocks ? "block" : "unit");
    if (options.has("nearest") && !isConsistent(matrix, size)) {
      checkJoining(USUAL_PROJECTIONS);
      matrix = nearestCorrelations(matrix, size);
    }
    consistent(matrix, [{ option: "nearest", when: "the nearest valid matrix will do" }]);
    const joined = joinBlocks(table, members, { correlations: matrix, df, seed }, call.onProgress);
    return headedBlock(isHeaded ? names : undefined, joined);
  },
});

/** The labels in order of first mention, and the units that have each. */
function readBlocks(block: Block, units: Units): { labels: string[]; members: number[][] } {
  const words = wordsForUnits("blocks", block, units).map(({ word }) => word);
  const keys = words.map(folded);
  const firsts = [...new Set(keys)].map((key) => keys.indexOf(key));
  return {
    labels: firsts.map((unit) => words[unit]),
    members: firsts.map((first) => [...keys.keys()].filter((unit) => keys[unit] === keys[first])),
  };
}
