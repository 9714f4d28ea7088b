import type { ReactNode } from "react";
import { useSetting } from "../../controls/pane";
import type { Reopen } from "../../controls/reopen";
import { DESCRIBE_MODE, type ModeProps } from "./describe-frame";
import { DESCRIBED_UNITS, readDescribedUnits } from "./described-units";
import { FormulaMode } from "./formula-mode";
import { reopenJoinedTables } from "./joined-tables";
import { readStandardFormula, STANDARD_FORMULA } from "./standard-formula";
import { TablesMode } from "./tables-mode";
import { UnitsMode } from "./units-mode";

const PAGES = { units: UnitsMode, formula: FormulaMode, tables: TablesMode };

/** The three kinds of sheet are told apart by the inputs that each has. */
export const reopenDescription: Reopen = async (saved, session) => {
  const { memory } = session;
  const [units, formula] = [readDescribedUnits(saved), readStandardFormula(saved)];
  if (units) memory.set(DESCRIBED_UNITS, units);
  else if (formula) memory.set(STANDARD_FORMULA, formula);
  else await reopenJoinedTables(saved, session);
  memory.set(DESCRIBE_MODE, units ? "units" : formula ? "formula" : "tables");
};

export default function DescribePage(props: ModeProps): ReactNode {
  const Mode = PAGES[useSetting(DESCRIBE_MODE)[0]];
  return <Mode {...props} />;
}
