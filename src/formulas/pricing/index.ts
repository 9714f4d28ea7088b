import { CALIBRATERETURN } from "./calibrate-return";
import * as prices from "./prices";

export const PRICING_FORMULAS = { ...prices, CALIBRATERETURN };
