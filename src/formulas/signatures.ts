/** Every worksheet function that computes from cells, with its arguments in order. */
export const SIGNATURES = {
  COTVAR: ["range", "total", "q", "probs", "options"],
  COXTVAR: ["range", "total", "q", "probs", "options"],
  COVALUEATRISK: ["range", "total", "q", "probs", "options"],
  COSTDEV: ["range", "total", "probs", "options"],
  SPECTRALALLOC: ["range", "total", "distortion", "param", "probs", "options"],
  RISKALLOC: ["range", "total", "measure", "param", "probs", "options"],
  RISKMEASURE: ["range", "measure", "param", "probs", "options"],
  COMEASURE: ["range", "leverage", "a", "condition", "probs", "options"],
  MYERSREAD: ["range", "total", "ratio", "probs", "pricingProbs", "claims", "options"],
  ESSCHERALLOC: ["events", "rates", "c", "options"],
  CALIBRATERISK: ["total", "measure", "target", "param", "probs", "options"],
  DISTORTION: ["s", "distortion", "param"],
  ALLOCWEIGHTS: ["total", "measure", "param", "probs", "options"],
  ALLOCCHECK: ["range", "total", "measure", "param", "probs", "options", "step", "allocation"],
  ALLOCSTDERR: ["range", "total", "measure", "param", "probs", "options"],
  ALLOCMATRIX: ["range", "measure", "param", "probs", "options"],
  ALLOCCOMPARE: ["range", "total", "measure", "param", "probs", "options"],
  ALLOCRETURN: ["allocation", "profit", "capital", "hurdle"],
  EXPOSUREGROWTH: ["counts", "severity", "severityCV", "contagion", "step"],
  FIRMVALUE: ["earnings", "pricingProbs", "rate", "options"],
  CEDEDLOSS: ["range", "treaties", "probs", "options"],
  REINSALLOC: ["range", "treaties", "distortion", "param", "probs", "options"],
  NETALLOC: ["range", "treaties", "measure", "param", "probs", "options"],
  REINSCHECK: ["range", "treaties", "distortion", "param", "probs", "options", "step"],
  PAYOFFALLOC: ["range", "payment", "gradients", "distortion", "param", "probs", "options"],
  NORMALXOL: ["means", "sds", "correlations", "attach", "exhaust", "lambda"],
  SPECTRALPRICE: ["range", "assets", "distortion", "param", "probs", "options"],
  CALIBRATERETURN: ["total", "assets", "distortion", "target", "probs", "options"],
  PRICEBOUNDS: ["range", "assets", "target", "probs", "options"],
  GROUPUNITS: ["range", "map", "options"],
  YEARLOSSTABLE: ["years", "units", "losses", "yearCount", "samples", "sampleCount", "options"],
  SCENARIOINFO: ["range", "total", "measure", "param", "probs", "options"],
} as const;

export type FormulaName = keyof typeof SIGNATURES;

/** The functions that build a scenario table, and so return a handle when they are given one. */
export const TABLE_BUILDERS = ["GROUPUNITS", "YEARLOSSTABLE", "CEDEDLOSS"] as const;

export type TableBuilderName = (typeof TABLE_BUILDERS)[number];

export function isTableBuilder(name: FormulaName): name is TableBuilderName {
  return (TABLE_BUILDERS as readonly string[]).includes(name);
}
