export interface OptionRow {
  /** What the word does, for the reference and the pane. */
  readonly help: string;
  /** `reading` changes which numbers a table is read as, `method` how they are used, and `layout` how a result is set out. */
  readonly changes: "reading" | "method" | "layout";
  /** A few words for a button or a tick box. */
  readonly label?: string;
  /** The word that it contradicts. */
  readonly excludes?: string;
  /** The functions that take it. Without this, all accept it, and ignore it where it has no bearing. */
  readonly only?: readonly string[];
  /** Those functions in a few words, where their list is too long for a message. */
  readonly where?: string;
}

const ROWS = {
  labels: {
    changes: "layout",
    help: "Puts the units' names above a row of results, and each row's measure before it if there are several.",
  },
  total: { changes: "layout", help: "Adds a last column for the total." },
  down: { changes: "layout", help: "Runs the units down the page." },
  payoff: {
    changes: "reading",
    label: "The table holds profits",
    help: "The table holds profits. Results and amounts are still losses, so risk is positive. Reinsurance, pricing and FIRMVALUE refuse it.",
  },
  upper: {
    changes: "method",
    label: "VaR as catastrophe models report it",
    help: "VaR is the smallest total with more than q at or below it, as catastrophe models have it. By default exactly q is enough.",
  },
  exact: {
    changes: "method",
    label: "It is the whole distribution",
    excludes: "smooth",
    help: "The table is the whole distribution. This is the default below 1,000 rows, or with unequal probabilities.",
  },
  smooth: {
    changes: "method",
    label: "It is a sample",
    excludes: "exact",
    help: "The table is a sample from a continuous distribution. It bears on co-VaR, epd, attachments, E2, ALLOCMATRIX and the verdict Noisy.",
  },
  "samples=N": {
    changes: "method",
    help: "Every N rows in turn are samples of one simulated year, so standard errors and resampling take them as one draw.",
  },
  rescale: {
    changes: "reading",
    label: "Scale them to 1",
    excludes: "zerorest",
    help: "The probabilities are weights, to be scaled to 1.",
  },
  zerorest: {
    changes: "reading",
    label: "Count the rest as no loss",
    excludes: "rescale",
    help: "What the probabilities lack of 1 is a scenario without loss.",
  },
  header: {
    changes: "reading",
    label: "The first row is a header",
    help: "The first row is a header even if it holds numbers, such as 2024. So is that of any other argument as long as the table.",
  },
  skipblanks: {
    changes: "reading",
    label: "Skip blank rows",
    excludes: "zeroblanks",
    help: "A blank row within the data is a spacer.",
  },
  zeroblanks: {
    changes: "reading",
    label: "Count them as no loss",
    excludes: "skipblanks",
    help: "A blank row within the data is a scenario without loss.",
  },
  asis: {
    changes: "reading",
    label: "Take the table as it is",
    help: "Turns off the guards against a column that is no unit, and a last row of sums or means.",
  },
  added: {
    changes: "method",
    only: [
      "COTVAR",
      "COXTVAR",
      "COVALUEATRISK",
      "COSTDEV",
      "SPECTRALALLOC",
      "RISKALLOC",
      "MYERSREAD",
      "ALLOCCHECK",
      "ALLOCSTDERR",
      "ALLOCCOMPARE",
      "RUINALLOC",
      "SCENARIOINFO",
    ],
    where: "functions that take both range and total",
    help: "The range is new business, so scenarios are ranked by it and the total together.",
  },
  directional: {
    changes: "method",
    only: ["COTVAR", "COXTVAR", "COVALUEATRISK", "COSTDEV", "SPECTRALALLOC", "RISKALLOC", "NETALLOC", "SCENARIOINFO"],
    where: "COTVAR, COXTVAR, SPECTRALALLOC, RISKALLOC and NETALLOC",
    help: "Where totals tie, charges each unit what its growth would cost. For distortions, xtvar and blockminvar.",
  },
  sum: { changes: "method", only: ["RISKMEASURE"], help: "Measures only the row sums." },
  averaged: {
    changes: "method",
    only: ["ALLOCCHECK"],
    help: "Checks var, xvar and epd on a sample against an average of the totals near the quantile, which is far less noisy.",
  },
  analytic: {
    changes: "method",
    only: ["ALLOCSTDERR"],
    help: "Finds standard errors by formula where the measure would otherwise be resampled, as for VaR. It is far faster.",
  },
  shapley: { changes: "method", only: ["ALLOCCOMPARE"], help: "Adds the Shapley value." },
  byunit: { changes: "method", only: ["CEDEDLOSS"], help: "Splits the payments by unit, not by treaty." },
  stderr: {
    changes: "method",
    only: ["REINSALLOC"],
    help: "Adds the sampling errors of the ceded and net allocations.",
  },
  lifted: { changes: "method", only: ["SPECTRALPRICE"], help: "Uses the lifted allocation." },
  largest: { changes: "method", only: ["YEARLOSSTABLE", "TREATYLOSS"], help: "Keeps each year's largest event." },
  bytreaty: {
    changes: "method",
    only: ["TREATYLOSS"],
    help: "Gives recoveries and reinstatement premiums a column for each treaty.",
  },
  paired: {
    changes: "method",
    only: ["ALLOCCHANGE"],
    help: "The two runs have the same rows, from the same random numbers.",
  },
  leastrisk: {
    changes: "method",
    only: ["BESTMIX"],
    help: "Finds the least risk for a target profit, not the most profit for a target risk.",
  },
  holdout: {
    changes: "method",
    only: ["BESTMIX"],
    help: "Adds the gain over today, and what is left of it on rows that were not used to find the mix.",
  },
  cv: { changes: "method", only: ["QUANTILETABLE"], help: "The deviations are multiples of the means." },
  nearest: {
    changes: "method",
    label: "Use the nearest valid matrix",
    only: ["JOINSCENARIOS"],
    help: "Replaces correlations that no data could have by the nearest that some could.",
  },
  handle: {
    changes: "layout",
    only: [
      "GROUPUNITS",
      "YEARLOSSTABLE",
      "CEDEDLOSS",
      "EVENTTABLE",
      "SIMULATEEVENTS",
      "TREATYLOSS",
      "STRESSPROBS",
      "QUANTILETABLE",
      "JOINSCENARIOS",
    ],
    where: "functions that return a scenario table, an event table or probabilities",
    help: "Returns a handle in place of the table.",
  },
} satisfies Record<string, OptionRow>;

export type OptionWord = keyof typeof ROWS;

/** Every option. The functions, the reference, the pane, the command line and the library all read this table. */
export const OPTIONS: Readonly<Record<OptionWord, OptionRow>> = ROWS;
