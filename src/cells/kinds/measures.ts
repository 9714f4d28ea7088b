import { faultAt, shown } from "../../engine/errors";
import { fn, say } from "../../engine/faults";
import { CATALOGUE } from "../../engine/measures/catalogue";
import { DISTORTIONS } from "../../engine/measures/distortions";
import { type Block, rowAt } from "../block";
import {
  type Choice,
  findMeasure,
  onlyChoice,
  readChoices,
  readDistortions,
  readMeasures,
  readNames,
} from "../measures";
import { type GivenCells, kind, type Kind, optional, plainCells } from "./kind";
import { isZeroRow } from "./tables";

const MEASURE_HELP = 'The name of a risk measure, such as "tvar", "var", "stdev" or "wang".';
const DISTORTION_HELP = 'The name of a distortion, such as "wang", "ph", "dual", "ccoc" or "tvar".';

const listOf = <Value>(base: Kind<Value>): Kind<Value> => ({ ...base, isList: true });
const naming: typeof kind = (help, read) => ({ ...kind(help, read), isMeasure: true });

/** Names alone, for a function that solves for the parameter. */
export const measureNames = listOf(naming(MEASURE_HELP, (block, argument) => readNames(argument, block, CATALOGUE)));
export const distortionNames = listOf(
  naming(DISTORTION_HELP, (block, argument) => readNames(argument, block, DISTORTIONS)),
);

/** These four read the argument param too. */
export const measureList = listOf(naming(MEASURE_HELP, (block, _, { given }) => readMeasures(block, given.param)));
export const distortionList = listOf(
  naming(DISTORTION_HELP, (block, _, { given }) => readDistortions(block, given.param)),
);
export const oneMeasure = naming(MEASURE_HELP, (...given) => onlyChoice(measureList.read(...given)));
export const oneDistortion = naming(DISTORTION_HELP, (...given) => {
  const choice = onlyChoice(distortionList.read(...given));
  return { ...choice, distortion: choice.definition.distortion(choice.parameters) };
});

/** Cells to spare may be blank or 0 alike, so the sheet is read only for a 0 that a measure would use. */
function isParameterInDoubt(block: Block, row: number, { measure, distortion }: GivenCells): boolean {
  const names = (measure ?? distortion)?.texts ?? [];
  const own = names.length > 1 && block.rows > 1 ? names.slice(row, row + 1) : names;
  if (own.length === 0) return true;
  if (names.length === 1 && block.rows > 1 && isZeroRow(block, row)) return true;
  const used = Math.max(...own.map((name) => findMeasure(String(name))?.parameters.length ?? 0));
  return rowAt(block, row).slice(0, used).includes(0);
}

export const measureParameters: Kind<Block | undefined, true> = {
  ...optional(listOf(plainCells("Its parameters, left to right in one row, such as 0.99 for tvar or 0.3 for wang."))),
  blankMatters: isParameterInDoubt,
};

/** The parameter of the one measure that a function is named for. */
export const parameterOf = (measure: string, help: string): Kind<Choice[]> =>
  listOf(kind(help, (block, argument) => readChoices([findMeasure(measure)!], block, argument)));

export function confidenceLevels(measure: string): Kind<Choice[]> {
  const levels = parameterOf(measure, 'The confidence level, such as 0.99, "99%" or "1 in 100".');
  return {
    ...levels,
    mayComeEarly: true,
    read(block, argument, call) {
      const choices = levels.read(block, argument, call);
      const q = choices.map(({ parameters }) => parameters[0][0]).find((level) => level < 0.5);
      if (q === undefined) return choices;
      const remedy = `For the worst ${shown(100 * q)}%, type ${shown(1 - q, 12)}.`;
      throw faultAt(
        argument,
        `${shown(q)} looks like a tail probability.`,
        remedy,
        say`${fn("RISKALLOC")} takes levels below 0.5.`,
      );
    },
  };
}
