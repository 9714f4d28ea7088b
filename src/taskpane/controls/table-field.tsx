import { Button, Link } from "@fluentui/react-components";
import { Table20Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { Fold, Hint, Section } from "../parts/page";
import { ColumnRoles } from "./column-roles";
import { SlotContext, usePane } from "./pane";
import { RereadButton, tableCaption } from "./source-bar";
import { TableNotices } from "./table-notices";

interface Props {
  readonly title: string;
  /** What to choose, while nothing is chosen. */
  readonly hint?: string;
}

/** Chooses one of a wizard's own tables of scenarios, by any of the ways in. Read it with `useTable(slot)`. */
export function TableField({ slot, ...props }: Props & { readonly slot: string }): ReactNode {
  return (
    <SlotContext value={slot}>
      <ChosenTable {...props} />
    </SlotContext>
  );
}

function ChosenTable({ title, hint }: Props): ReactNode {
  const { source, slot, chooseTable } = usePane();
  return (
    <Section title={title}>
      {source ? (
        <>
          <div style={{ display: "flex", alignItems: "center", gap: 6 }}>
            <span style={{ flex: 1, overflowWrap: "anywhere" }}>{tableCaption(source)}</span>
            <RereadButton source={source} />
            <Link aria-label={`Change: ${title}`} onClick={() => chooseTable(slot)}>
              Change
            </Link>
          </div>
          <TableNotices source={source} />
          {!source.isPlain && (
            <Fold title="Its columns">
              <ColumnRoles />
            </Fold>
          )}
        </>
      ) : (
        <>
          {hint && <Hint>{hint}</Hint>}
          <Button icon={<Table20Regular />} aria-label={`Choose a table: ${title}`} onClick={() => chooseTable(slot)}>
            Choose a table
          </Button>
        </>
      )}
    </Section>
  );
}

/** The notices of a plain range that a wizard holds in a slot, such as a deal. */
export function RangeNotices({ slot }: { readonly slot: string }): ReactNode {
  return (
    <SlotContext value={slot}>
      <SlotNotices />
    </SlotContext>
  );
}

function SlotNotices(): ReactNode {
  const { source } = usePane();
  return (
    source && (
      <>
        {source.doubted && <RereadButton source={source} />}
        <TableNotices source={source} />
      </>
    )
  );
}
