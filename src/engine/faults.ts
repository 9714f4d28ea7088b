/** An argument, or a row or a cell within it. Rows and columns count from 0. */
export interface Place {
  readonly argument: string;
  readonly row?: number;
  readonly column?: number;
  readonly heading?: string;
}

/** A place, or a whole argument by its name. */
export type Where = Place | string;

/** What each host has its own words for: a place, an option word, or one of the worksheet functions. */
export type Term = Place | { readonly option: string } | { readonly formula: string };

/** Text, which may hold terms. `say` builds one. */
export type Phrase = string | readonly (string | Term)[];

/** An option word that would settle a doubt, and when it is the right one: "blank rows are spacers". */
export interface Settlement {
  readonly option: string;
  readonly when: string;
}

/** What is wrong with the input, or doubtful about it. It is plain data, so a worker can send it. */
export interface Fault {
  /** Names the kind of fault, for a host that does more about it than show it. */
  readonly code?: string;
  readonly place?: Place;
  /** A sentence. It follows the place, in lower case, unless it starts with that very term. */
  readonly cause: Phrase;
  /** Sentences that say what to do. A host leaves out those whose terms it cannot name. */
  readonly remedies?: readonly Phrase[];
  readonly settlements?: readonly Settlement[];
}

/** How one host speaks to its user. */
export interface Vocabulary {
  /** Undefined for what this user has never met. */
  name(term: Term): string | undefined;
  /** Offers the settlements in a sentence, or as "" where the host shows buttons for them. */
  offer(settlements: readonly Settlement[]): string;
}

const LONGEST_NAME = 30;

/** Builds a phrase, as in say`Leave out ${arg("total")}, or add ${opt("asis")}.` */
export function say(texts: TemplateStringsArray, ...values: (Phrase | Term | number)[]): Phrase {
  return texts
    .flatMap((text, k) => [text, values[k] ?? ""].flat())
    .map((part) => (typeof part === "number" ? String(part) : part));
}

export const arg = (argument: string): Place => ({ argument });
export const opt = (option: string): Term => ({ option });
export const fn = (formula: string): Term => ({ formula });

/** Cuts the user's text short, so that the remedy after it still fits in a message. */
export function brief(text: string, most = LONGEST_NAME): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** `range, row 214, column 3 (Marine)`, where `range` is what the host calls the argument. */
export function placeText(name: string, { row, column, heading }: Omit<Place, "argument">): string {
  const down = row === undefined ? "" : `, row ${row + 1}`;
  const across = column === undefined ? "" : `, column ${column + 1}${heading ? ` (${brief(heading)})` : ""}`;
  return name + down + across;
}

/** The words of one who types formulas. */
export const FORMULA_WORDS: Vocabulary = {
  name: (term) => ("option" in term ? term.option : "formula" in term ? term.formula : placeText(term.argument, term)),
  offer: (settlements) =>
    `Add the option ${settlements.map(({ option, when }) => `${option} if ${when}`).join(", or ")}.`,
};

/** A fault as one host's user should read it. */
export function worded({ place, cause, remedies = [], settlements = [] }: Fault, vocabulary: Vocabulary): string {
  const partsOf = (phrase: Phrase): (string | undefined)[] =>
    [phrase].flat().map((part) => (typeof part === "string" ? part : vocabulary.name(part)));
  const isSubject = [cause].flat().find(Boolean) === place;
  const where = place && !isSubject && vocabulary.name(place);
  const what = partsOf(cause)
    .map((part) => part ?? "the input")
    .join("");
  const opening = where
    ? `${where}: ${what}`
    : place && !(isSubject && vocabulary.name(place))
      ? what.charAt(0).toUpperCase() + what.slice(1)
      : what;
  const advice = remedies.map(partsOf).filter((parts) => !parts.includes(undefined));
  const offer = settlements.length > 0 ? vocabulary.offer(settlements) : "";
  return [opening, ...advice.map((parts) => parts.join("")), offer].filter(Boolean).join(" ");
}
