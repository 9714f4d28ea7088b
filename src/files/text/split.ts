import Papa from "papaparse";

/** The separator of a file with one column: a character that no text holds. */
export const NO_SEPARATOR = "\0";

export interface Split {
  readonly records: string[][];
  /** The start of a record whose quoted field goes on past the end of the text. */
  readonly rest: string;
  /** The first record with a quote out of place, or −1. */
  readonly misquoted: number;
}

/** Evens out the spaces that align columns, which the parser would take as empty fields or as the start of one. */
function withoutPadding(text: string, separator: string): string {
  if (separator === " ") {
    return text.replace(/"[^"\n]*"|[ \t]+/g, (run: string, at: number) => {
      if (run.startsWith('"')) return run;
      return at === 0 || text[at - 1] === "\n" || text[at + run.length] === "\n" ? "" : " ";
    });
  }
  if (!text.includes(' "')) return text;
  return text.replace(/"[^"]*"| +/g, (run: string, at: number) => {
    const opensField = at === 0 || text[at - 1] === separator || text[at - 1] === "\n";
    return run.startsWith(" ") && opensField && text[at + run.length] === '"' ? "" : run;
  });
}

/** Takes off what people add to keep Excel from converting a field: `="007"`, `'007` or `'007'`. */
function unwrapped(field: string): string {
  return field.replace(/^="(.*)"$|^'(.*)'$|^'(?!000s?$)(?=[\d=+@-])/, "$1$2");
}

/** Splits whole lines, each ending in `\n`, into records. */
export function split(lines: string, separator: string): Split {
  const text = withoutPadding(lines, separator);
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const { data, errors, meta } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
  const records = text.includes("'") || text.includes('="') ? data.map((fields) => fields.map(unwrapped)) : data;
  return { records, rest: text.slice(meta.cursor), misquoted: errors[0]?.row ?? -1 };
}
