import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { InputError } from "../../../engine/errors";
import type { Setting } from "../../book/memory";
import { twinOf } from "../../controls/event-table";
import { usePane } from "../../controls/pane";
import { Hint, SideBySide, Section } from "../../parts/page";
import { useAction, type Work } from "../../work/use-work";
import { WorkStatus } from "../../work/work-status";
import { isNetLive, writeNetTable } from "./net-table";
import type { ProgrammeFigures } from "./programme-figures";

const WIZARD_IDS = { Allocate: "allocate", Check: "check", Price: "price" };

/** The id of the net table that was last made the shared one. The treaties must not be applied to it again. */
export const CARRIED_NET: Setting<string> = { key: "programme.net", initial: "" };
/** The slot that keeps the table which that net table replaced. */
export const GROSS_BEHIND_NET = "programme.gross";

interface Props {
  readonly figures: ProgrammeFigures;
  readonly stale: boolean;
}

export function CarryNet({ figures, stale }: Props): ReactNode {
  const { workbook, memory, tables, source, setSource, goTo } = usePane();
  const action = useAction();

  async function carry(wizard: string, work: Work): Promise<void> {
    const { annual, events, probs } = figures.of.book;
    await tables.catchUp();
    const held = Object.values(tables.snapshot().sources);
    if ([annual, events, probs].some((table) => table && !held.includes(table)))
      throw new InputError("The losses have just changed. Look over the new figures, and press again.");
    const net = await writeNetTable(workbook, figures, work);
    if (source && source === annual) tables.set(GROSS_BEHIND_NET, twinOf(source));
    memory.set(CARRIED_NET, net.id);
    setSource(net);
    goTo(wizard);
  }

  return (
    <Section title="Carry on with the net table">
      <SideBySide>
        {Object.entries(WIZARD_IDS).map(([title, id]) => (
          <Button
            key={id}
            style={{ minWidth: 0 }}
            aria-label={`${title} the net table`}
            disabled={stale || action.busy}
            onClick={() => action.run((work) => carry(id, work))}
          >
            {title}
          </Button>
        ))}
      </SideBySide>
      <WorkStatus work={action} label="Writing the net table" />
      <Hint>
        {isNetLive(figures)
          ? "This adds a live sheet of net years, with its own copy of the treaties, and makes it the pane's table."
          : "This adds a sheet of net years and makes it the pane's table. They are too many for a formula, so they are values that will not follow edits."}
      </Hint>
    </Section>
  );
}
