import { GROUPUNITS } from "./group-units";
import { YEARLOSSTABLE } from "./year-loss-table";

export const TABLE_FORMULAS = { GROUPUNITS, YEARLOSSTABLE };
