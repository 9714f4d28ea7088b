import { Button } from "@fluentui/react-components";
import { ArrowClockwise16Regular, Table16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { usePane } from "./pane";
import { countOf } from "../parts/numbers";
import { type Source, sourceLabel, unitsOf } from "../book/source";
import { reread } from "./use-refresh";
import { Reshaped } from "./reshaped";
import { Strip } from "../parts/strip";

/** Names the table that a wizard is working on. */
export function SourceBar({ source }: { readonly source: Source }): ReactNode {
  const { workbook, setSource } = usePane();
  const label = `${countOf(unitsOf(source).length, "unit")} in ${sourceLabel(source)}`;
  return (
    <>
      <Strip icon={<Table16Regular />} text={source.doubted ? "The table may have changed" : label}>
        <Button
          size="small"
          appearance={source.doubted ? "secondary" : "subtle"}
          icon={<ArrowClockwise16Regular />}
          title="Read it again"
          onClick={() => void reread(workbook, source.area, setSource)}
        >
          {source.doubted ? "Read it again" : undefined}
        </Button>
      </Strip>
      {source.reshaped && <Reshaped source={source} />}
    </>
  );
}
