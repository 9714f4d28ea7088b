import { closest, distance } from "fastest-levenshtein";
import { faultThat, InputError } from "../engine/errors";
import { brief, type Phrase } from "../engine/faults";
import { type Cell, folded } from "./cell";

const LONGEST_QUOTE = 40;

export function quoted(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "string" ? `"${brief(cell.trim(), LONGEST_QUOTE)}"` : String(cell ?? "a blank");
}

export function missing(argument: string, remedy: Phrase): InputError {
  return new InputError({ ...faultThat(argument, "is needed.", remedy).fault, code: "missing" });
}

/** The valid word most like one that is not, however far it is. */
function nearest(word: string, valid: readonly string[]): string {
  const typed = word.slice(0, LONGEST_QUOTE);
  // Swapped letters are the commonest slip, and edit distance counts them twice.
  return valid.find((name) => areSwapped(name, typed)) ?? closest(typed, valid);
}

function areSwapped(one: string, other: string): boolean {
  return [...one].sort().join("") === [...other].sort().join("") && distance(one, other) <= 2;
}

/** The valid word that was probably meant: one within a slip for every three letters, or that starts alike. */
export function closeTo(word: string, valid: readonly string[]): string | undefined {
  const typed = folded(word).slice(0, LONGEST_QUOTE);
  const keys = valid.map(folded);
  if (keys.length === 0) return undefined;
  const key = nearest(typed, keys);
  const isSlip = areSwapped(key, typed) || distance(key, typed) <= Math.max(key.length, typed.length) / 3;
  const startsAlike = (other: string): boolean =>
    Math.min(other.length, typed.length) >= 3 && (other.startsWith(typed) || typed.startsWith(other));
  return valid[isSlip ? keys.indexOf(key) : keys.findIndex(startsAlike)];
}

/** A remedy: the word that was probably meant, or else `otherwise`. */
export function didYouMean(word: string, valid: readonly string[], otherwise: Phrase): Phrase {
  const likely = closeTo(word, valid);
  return likely === undefined ? otherwise : `Did you mean ${brief(likely)}?`;
}
