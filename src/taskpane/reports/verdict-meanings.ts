import type { BadgeProps, MessageBarIntent } from "@fluentui/react-components";
import type { Verdict } from "../../engine/analysis/check";

interface Meaning {
  readonly intent: MessageBarIntent;
  readonly color: BadgeProps["color"];
  readonly says: string;
  readonly advice: string;
}

/** The gravest first. */
export const VERDICTS: Record<Verdict, Meaning> = {
  Differs: {
    intent: "warning",
    color: "danger",
    says: "the figure is not what resizing the unit does to the risk.",
    advice: "Do not steer growth by it, unless a smaller step closes the gap.",
  },
  Kink: {
    intent: "info",
    color: "informative",
    says: "totals tie or swap places, so growing and shrinking differ.",
    advice: "The figure is sound, but use Grow to price growth and Shrink to price a cut.",
  },
  Noisy: {
    intent: "info",
    color: "informative",
    says: "the gap is no more than sampling noise.",
    advice: "Simulate more scenarios to narrow it.",
  },
  OK: {
    intent: "success",
    color: "success",
    says: "the figure matches what resizing the unit does to the risk.",
    advice: "You can use it as the unit's marginal cost.",
  },
};
