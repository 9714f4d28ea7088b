import { fn, say } from "../engine/faults";
import type { TermsLayout } from "./terms";

const LAYER_COLUMNS = ["Name", "Covers", "Basis", "Attach", "Exhaust", "Limit", "Share"] as const;
export const EVENT_COLUMNS = ["Franchise", "AggDeductible", "AggLimit", "Reinstatements", "ReinstatementRate"] as const;
const SIGNED_COLUMNS = ["Per", ...EVENT_COLUMNS, "Premium", "Inuring", "Programme"] as const;

export type LayerColumn = (typeof LAYER_COLUMNS)[number];
export type SignedColumn = LayerColumn | (typeof SIGNED_COLUMNS)[number];

// The market's other words, with those of the Open Exposure Data standard.
const LAYER_NAMES = {
  Attachment: "Attach",
  Retention: "Attach",
  Excess: "Attach",
  OccAttachment: "Attach",
  OccLimit: "Limit",
  Participation: "Share",
  Placed: "Share",
  PlacedPercent: "Share",
  ReinsName: "Name",
} as const;
const SIGNED_NAMES = {
  AAD: "AggDeductible",
  AggAttachment: "AggDeductible",
  OccFranchiseDed: "Franchise",
  Reinstatement: "Reinstatements",
  ReinstatementCharge: "ReinstatementRate",
  ReinsPremium: "Premium",
  InuringPriority: "Inuring",
} as const;

const AMBIGUOUS = {
  Priority: {
    cause: "Priority may be the attachment or the inuring order.",
    remedies: ["Head the column Attach or Inuring."],
  },
  AAL: {
    cause: "AAL may be the annual aggregate limit or the average annual loss.",
    remedies: ["Head the column AggLimit, or Notes if it is the average."],
  },
};

const SHARED = { argument: "treaties", noun: "treaty", needs: [["Attach"], ["Exhaust", "Limit"]] } as const;

const onlyAsSigned = (heading: string): [string, NonNullable<TermsLayout<string>["refused"]>[string]] => [
  heading,
  {
    cause: `${heading} is a term of a signed contract, which the gradient allocation does not apply.`,
    remedies: [say`Use ${fn("TREATYALLOC")}.`, "To do without the term, leave the column out."],
  },
];

/** For the functions that allocate by gradient. */
export const GRADIENT_LAYOUT: TermsLayout<LayerColumn | "CapUnit"> = {
  ...SHARED,
  columns: [...LAYER_COLUMNS, "CapUnit"],
  otherNames: LAYER_NAMES,
  refused: { ...AMBIGUOUS, ...Object.fromEntries([...SIGNED_COLUMNS, ...Object.keys(SIGNED_NAMES)].map(onlyAsSigned)) },
};

/** For the functions that apply treaties as they are signed. */
export const SIGNED_LAYOUT: TermsLayout<SignedColumn> = {
  ...SHARED,
  columns: [...LAYER_COLUMNS, ...SIGNED_COLUMNS],
  otherNames: { ...LAYER_NAMES, ...SIGNED_NAMES },
  refused: {
    ...AMBIGUOUS,
    CapUnit: {
      cause: "CapUnit is a term of the gradient allocation alone.",
      remedies: ["Leave the column out.", say`${fn("REINSALLOC")} applies it.`],
    },
  },
};
