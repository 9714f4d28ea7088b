import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { usePane } from "./pane";
import { Notice } from "../parts/notice";
import { type Source, sourceLabel } from "../book/source";
import { reread } from "./use-refresh";
import { useAction, type Work } from "../work/use-work";

/** We never take in new cells unasked: a row typed below a table may be its average, and no scenario. */
export function Reshaped({ source }: { readonly source: Source }): ReactNode {
  const { workbook, setSource, goTo } = usePane();
  const finding = useAction();

  async function find({ signal }: Work): Promise<void> {
    const { findAgain } = await import("../book/survey");
    setSource(await findAgain(workbook, source, signal));
    goTo("data");
  }

  return (
    <div aria-busy={finding.busy} style={{ padding: "8px 16px 0" }}>
      <Notice intent={finding.error ? "error" : "warning"}>
        {finding.error ?? `Rows or columns have changed in or beside ${sourceLabel(source)}.`}{" "}
        <Link inline onClick={() => finding.run(find)}>
          Find the table again
        </Link>
        , or{" "}
        <Link inline onClick={() => void reread(workbook, source.area, setSource, true)}>
          keep this range
        </Link>
        .
      </Notice>
    </div>
  );
}
