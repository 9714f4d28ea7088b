import { isInputError } from "../../engine/errors";
import { type Fault, type Place, placeText, worded } from "../../engine/faults";

/** What the pane calls each argument. The user has typed none of their names. */
const ARGUMENT_WORDS: Record<string, string | undefined> = {
  range: "the table",
  total: "the total column",
  probs: "the probability column",
  probsBefore: "the earlier probability column",
  probsAfter: "the later probability column",
  growth: "the growth",
  before: "the earlier table",
  after: "the later table",
  events: "the event table",
  measure: "the risk measure",
  distortion: "the distortion",
  param: "the measure's parameter",
  target: "the target",
  assets: "the assets",
  treaties: "the treaties",
  stresses: "the stresses",
  limits: "the limits",
  lower: "the lower bounds",
  upper: "the upper bounds",
  allocation: "the allocation",
  profit: "the profits",
  capital: "the capital",
  hurdle: "the hurdle rate",
  step: "the step",
  means: "the means",
  deviations: "the standard deviations",
  families: "the distributions",
  correlations: "the correlations",
  df: "the degrees of freedom",
  seed: "the seed",
  blocks: "the tables",
  allocated: "the amount allocated",
  count: "the number of scenarios",
  yearCount: "the number of years",
  sampleCount: "the number of samples",
  years: "the years",
  samples: "the samples",
  losses: "the losses",
  rates: "the rates",
};

/** The option words that the pane has a control for, as that control reads. */
const OPTION_PHRASES: Record<string, string | undefined> = {
  payoff: "“they are profits or returns”",
  smooth: "“a sample from a simulation”",
  exact: "“the whole distribution”",
  paired: "“both runs used the same random numbers”",
  header: "“the first row holds names”",
};

/** A fault in the pane's terms. `locate` may name a place better, as by its address. Settlements are left to buttons. */
export function inPaneWords(fault: Fault, locate?: (place: Place) => string | undefined): string {
  const text = worded(fault, {
    name(term) {
      if ("formula" in term) return undefined;
      if ("option" in term) return OPTION_PHRASES[term.option];
      const words = ARGUMENT_WORDS[term.argument];
      return locate?.(term) ?? (words && placeText(words, term));
    },
    offer: () => "",
  });
  const opensWithTerm = fault.place !== undefined || typeof fault.cause !== "string";
  return opensWithTerm && text.startsWith("the ") ? `T${text.slice(1)}` : text;
}

/** What the pane says of anything thrown. */
export function paneMessage(error: unknown): string {
  if (isInputError(error)) return inPaneWords(error.fault);
  return error instanceof Error ? error.message : String(error);
}
