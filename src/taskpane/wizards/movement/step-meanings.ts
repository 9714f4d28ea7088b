import type { MovementStep } from "../../../engine/movement/step-names";

export const STEP_MEANINGS: Record<MovementStep, string> = {
  "Closed units": "the units that are only in the earlier table leave.",
  Volume: "each unit grows as its business did, if that is given.",
  Mean: "each unit moves to its new expected loss.",
  Shape: "each unit takes its new spread and tail, with its bad years where they were.",
  "Dependence and noise": "the units' bad years fall together as they now do.",
  "New units": "the units that are only in the later table join.",
};

export const REAL_MEANS = "Real means more than another run of the same model would be likely to give.";
