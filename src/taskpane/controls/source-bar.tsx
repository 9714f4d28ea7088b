import { Button } from "@fluentui/react-components";
import { ArrowClockwise16Regular, Table16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { type Source, sourceLabel, unitColumns } from "../book/source";
import { countOf } from "../parts/numbers";
import { Strip } from "../parts/strip";
import { usePane } from "./pane";
import { TableNotices } from "./table-notices";

export function tableCaption(source: Source): string {
  if (source.doubted) return "The table may have changed";
  if (source.lost) return "The table has been deleted";
  return source.isPlain
    ? sourceLabel(source)
    : `${countOf(unitColumns(source).length, "unit")} in ${sourceLabel(source)}`;
}

export function RereadButton({ source }: { readonly source: Source }): ReactNode {
  const { tables, slot } = usePane();
  return (
    <Button
      size="small"
      appearance={source.doubted ? "secondary" : "subtle"}
      icon={<ArrowClockwise16Regular />}
      title="Read it again"
      onClick={() => void tables.reread(slot)}
    >
      {source.doubted ? "Read it again" : undefined}
    </Button>
  );
}

/** Names the table that a wizard is working on, above whatever the user should know or decide about it. */
export function SourceBar({ source }: { readonly source: Source }): ReactNode {
  const { slot, chooseTable } = usePane();
  return (
    <>
      <Strip icon={<Table16Regular />} text={tableCaption(source)}>
        <RereadButton source={source} />
        <Button size="small" appearance="subtle" style={{ minWidth: 0 }} onClick={() => chooseTable(slot)}>
          Change
        </Button>
      </Strip>
      <TableNotices source={source} inset />
    </>
  );
}
