import type { Source } from "./source";

/** Each question's answers, by the option word that gives it. The first answer needs no word. */
export const QUESTIONS: Record<string, Record<string, string>> = {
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
  const answers = Object.values(QUESTIONS).find((question) => word !== "" && word in question) ?? {};
  const kept = source.options.filter((option) => option !== word && !rivals.includes(option) && !(option in answers));
  return { ...source, options: word ? [...kept, word] : kept };
}
