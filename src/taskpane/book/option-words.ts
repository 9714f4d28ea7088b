import { optionRow } from "../../cells/options";
import { areasOf, scenariosIn, type Source } from "./source";

/** From this many scenarios on, the functions take equally likely ones for a sample. */
const FEWEST_SAMPLED = 1000;

/** Each question's answers, by the option word that gives it. The first answer needs no word. */
export const READING_QUESTIONS: Record<string, Record<string, string>> = {
  "A blank row among the scenarios": {
    "": "Is a mistake",
    skipblanks: "Is a spacer: skip it",
    zeroblanks: "Is a scenario without loss",
  },
  "Probabilities that do not add to 1": {
    "": "Are a mistake",
    rescale: "Are weights: scale them",
    zerorest: "Leave the rest to a scenario without loss",
  },
  "The table is": {
    "": "Judged by its size",
    smooth: "A sample from a simulation",
    exact: "The whole distribution",
  },
  "A total or an ID among the units": { "": "Is a mistake", asis: "Is meant: take the table as it is" },
};

/** The source with `word` in place of any of `rivals`. */
export function withOption(source: Source, word: string, rivals: readonly string[] = []): Source {
  const replaced = [word, optionRow(word)?.excludes, ...rivals];
  const kept = source.options.filter((option) => !replaced.includes(option));
  return { ...source, options: word ? [...kept, word] : kept };
}

/** Whether one unequal probability could turn the table from a sample into the distribution itself, unasked. */
export function isUndecided(source: Source): boolean {
  const isAnswered = source.options.includes("smooth") || source.options.includes("exact");
  return !isAnswered && scenariosIn(source) >= FEWEST_SAMPLED && areasOf(source).probs !== null;
}
