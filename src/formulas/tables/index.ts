export { GROUPUNITS } from "./group-units";
export { SCENARIOTABLE } from "./scenario-table";
export { YEARLOSSTABLE } from "./year-loss-table";
