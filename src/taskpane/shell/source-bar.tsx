import { Button } from "@fluentui/react-components";
import { ArrowClockwise16Regular, Table16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { usePane } from "../pane";
import { countOf } from "../parts/numbers";
import { type Source, sourceLabel, unitsOf } from "../source/source";
import { Strip } from "./strip";

/** Names the table that a wizard is working on. */
export function SourceBar({ source }: { readonly source: Source }): ReactNode {
  const { setSource } = usePane();
  return (
    <Strip icon={<Table16Regular />} text={`${countOf(unitsOf(source).length, "unit")} in ${sourceLabel(source)}`}>
      <Button
        size="small"
        appearance="subtle"
        icon={<ArrowClockwise16Regular />}
        title="Read the table again"
        aria-label="Read the table again"
        onClick={() => setSource({ ...source })}
      />
    </Strip>
  );
}
