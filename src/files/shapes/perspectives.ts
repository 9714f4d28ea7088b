import { wordsOf } from "../../cells/headings";
import { quoted } from "../../cells/messages";
import { sampledAmount } from "../../cells/roles";
import { arg, say } from "../../engine/faults";
import { type Outline, type OutlineColumn, sampleOf } from "../outline";
import { FileQuestion } from "../source";

/** The ways of stating one book's losses, in the words of the market and of the catastrophe models. */
const PERSPECTIVES = {
  "ground-up": /(?:^| )(?:ground ?up|fgu|gul?)(?= |$)/,
  net: /(?:^| )(?:net(?: of)?(?: (?:pre|post) ?cat| reinsurance| ri)?|netto|nette|retained|rl)(?= |$)/,
  gross: /(?:^| )(?:gross|brutto|brute?|gr|insured|il)(?= |$)|^loss(?:es)?$/,
  ceded: /(?:^| )(?:ceded|cessions?|(?:ri |reinsurance )?recover(?:y|ies|ed)|reinsurance|ri|zediert|cédé)(?= |$)/,
};
const FILLING = /(?:^| )(?:loss(?:es)?|claims?|amounts?|total|mean|incurred|annual)(?= |$)/g;

interface View {
  readonly perspective: string;
  /** What is left of the name: `motor` in `Motor Gross`, and `""` for the whole book. */
  readonly book: string;
}

function viewOf(name: string): View | null {
  const words = wordsOf(name.replace(/[([]([a-z -]{2,})[)\]]/i, " $1"));
  const found = Object.entries(PERSPECTIVES).find(([, pattern]) => pattern.test(words));
  return found ? { perspective: found[0], book: words.replace(found[1], "").replace(FILLING, "").trim() } : null;
}

/** The names that state one book in ways that must not be added up. Ceded and net alone may be: they are its parts. */
export function overlapping(names: readonly string[], isNegative: (k: number) => boolean = () => false): number[] {
  const views = names.map(viewOf);
  const known = views.flatMap((view, k) => (view ? [{ ...view, k }] : []));
  const clashes = ({ book }: View): boolean => {
    const ways = new Set(
      known
        .filter((view) => view.book === book && !(view.perspective === "ceded" && isNegative(view.k)))
        .map((view) => view.perspective),
    );
    return ways.size > 1 && (ways.has("gross") || ways.has("ground-up"));
  };
  // Two capitals are as likely a country or a state as a perspective, unless all the names are such.
  const isTelling = known.length === names.length || known.some(({ k }) => names[k].length > 2);
  return isTelling && known.some(clashes) ? known.map(({ k }) => k) : [];
}

/** Asks which is wanted, where columns hold the gross, the ceded and the net of one book. */
export function checkOnePerspective(
  outline: Outline,
  columns: readonly OutlineColumn[],
  keyOf: (column: OutlineColumn) => string,
): void {
  const isNegative = (k: number): boolean => sampleOf(outline, columns[k]).every((cell) => sampledAmount(cell) <= 0);
  const clashing = overlapping(
    columns.map(({ name }) => name),
    isNegative,
  ).map((k) => ({ column: columns[k], ...viewOf(columns[k].name)! }));
  if (clashing.length === 0) return;
  const others = columns.filter(
    (column) => column.meaning === "unit" && !clashing.some((view) => view.column === column),
  );
  const isByUnit = clashing.some(({ book }) => book !== "");
  const choices = [...new Set(clashing.map(({ perspective }) => perspective))].map((perspective) => {
    const own = clashing.filter((view) => view.perspective === perspective);
    const parts = own.some(({ book }) => book !== "") ? own.filter(({ book }) => book !== "") : own;
    return [...parts.map(({ column }) => column), ...(isByUnit && perspective !== "ceded" ? others : [])];
  });
  if (others.length > 0 && !isByUnit) choices.push(others);
  const names = clashing.slice(0, 6).map(({ column }) => quoted(column.name));
  throw new FileQuestion(
    {
      cause: `${new Intl.ListFormat("en-GB").format(names)} state the same losses in different ways, so they must not be added up.`,
      remedies: [
        say`Say which is wanted with ${arg("units")}, as in ${arg("units")} "${choices[0].slice(0, 4).map(keyOf).join(",")}".`,
      ],
    },
    choices.map((units) => ({
      label: units.map(({ name }) => name).join(", "),
      settings: { units: units.map(keyOf) },
    })),
  );
}
