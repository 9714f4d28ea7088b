import * as allocations from "./allocations";
import { CALIBRATERISK, DISTORTION } from "./calibration";
import { COMEASURE } from "./co-measure";
import { ESSCHERALLOC } from "./esscher";
import { MYERSREAD } from "./myers-read";
import { RISKMEASURE } from "./risk-measure";

export const ALLOCATING_FORMULAS = {
  ...allocations,
  RISKMEASURE,
  COMEASURE,
  MYERSREAD,
  ESSCHERALLOC,
  CALIBRATERISK,
  DISTORTION,
};
