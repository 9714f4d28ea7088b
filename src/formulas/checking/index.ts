import { ALLOCCHECK } from "./check";
import { ALLOCCOMPARE } from "./compare";
import { ALLOCRETURN, EXPOSUREGROWTH, FIRMVALUE } from "./decisions";
import { SCENARIOINFO } from "./info";
import { ALLOCMATRIX } from "./matrix";
import { ALLOCSTDERR } from "./standard-errors";
import { ALLOCWEIGHTS } from "./weights";

export const CHECKING_FORMULAS = {
  ALLOCWEIGHTS,
  ALLOCCHECK,
  ALLOCSTDERR,
  ALLOCMATRIX,
  ALLOCCOMPARE,
  ALLOCRETURN,
  EXPOSUREGROWTH,
  FIRMVALUE,
  SCENARIOINFO,
};
