import type { Command } from "commander";
import { InputError } from "../../engine/errors";
import { newCommand } from "../flags";

/** Each flag's value and help. These may be repeated. */
const LISTS = {
  measure: ["name", "tvar, var, wang, stdev or any other measure of RISKALLOC"],
  param: ["values", 'its parameters: 0.99, 99%, "1 in 200", or several: 0.9,0.99. Repeat it for more results.'],
  units: ["columns", "the losses, by heading or number: Motor,Fire or 2-5"],
  total: ["columns", "what ranks the scenarios; none for the sum of the units"],
  probs: ["column", "the scenarios' probabilities; none for equal ones"],
  options: ["words", "the worksheet's options, such as payoff,upper"],
} as const;
const SINGLES = {
  format: ["format", "table (the default), or csv or json at full precision"],
  sheet: ["name", "the sheet of a workbook"],
  separator: ["char", "one character, or tab or space"],
  decimal: ["mark", "point or comma"],
  encoding: ["name", "for text that is not Unicode, such as windows-1250"],
  years: ["n", "the years that a list of events covers, or to simulate from an event loss table"],
  samples: ["n", "the samples of each year in a list"],
  seed: ["n", "for simulating an event loss table (1 by default)"],
  by: ["column", "the column whose values are the units; none to add them up"],
  period: ["column", "the column of a list's simulated years"],
  attritional: ["file", "other losses, with a row for each year, to add to the events"],
  treaties: ["file", "a table of treaties, as for TREATYLOSS, to apply before allocating"],
  show: ["what", "with --treaties: net (the default), gross, recoveries or reinstatements"],
} as const;

export type Flags = Partial<Record<keyof typeof LISTS, string[]> & Record<keyof typeof SINGLES, string>>;

const DESCRIPTION = `Allocates a risk measure to the units of a CSV, TSV, .xlsx, Parquet or gzip file, as RISKALLOC does in \
a worksheet. The file has a row for each scenario, or is a catastrophe model's list of events or event loss table. \
Columns that you do not name are chosen by their headings and contents, and listed on standard error.`;

export function allocateFlags(): Command {
  const command = newCommand("allocate")
    .summary("Allocate a risk measure to the columns of a CSV, .xlsx or Parquet file")
    .description(DESCRIPTION)
    .usage("<file> --measure <name> [options]")
    .argument("[file...]", "the losses, or - for standard input")
    .addHelpText("after", "\nExample: comeasure allocate losses.csv --measure tvar --param 0.99");
  for (const [name, [value, help]] of Object.entries({ ...LISTS, ...SINGLES })) {
    command.option(`--${name} <${value}>`, help, (text, earlier?: string | string[]) => {
      if (text.startsWith("--")) throw new InputError(`--${name} needs a value.`);
      if (name in LISTS) return [...(earlier ?? []), text];
      if (earlier !== undefined) throw new InputError(`--${name} is given twice. Keep one.`);
      return text;
    });
  }
  return command;
}
