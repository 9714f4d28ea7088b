import { makeStyles, mergeClasses } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { isUndecided, withOption } from "../book/option-words";
import { partedRow, repeatedSumAt } from "../book/repeated-sum";
import { type Source, sourceLabel, withRole } from "../book/source";
import { Notice } from "../parts/notice";
import { useAction, useResult, type Work } from "../work/use-work";
import { WorkStatus } from "../work/work-status";
import { usePane } from "./pane";

const useStyles = makeStyles({
  notices: { display: "grid", gap: "8px", ":not(:has(> :not([hidden])))": { display: "none" } },
  inset: { padding: "8px 16px 0" },
});

interface Props {
  readonly source: Source;
}

/** What the user should know or decide about a table before trusting figures from it. */
export function TableNotices({ source, inset }: Props & { readonly inset?: boolean }): ReactNode {
  const styles = useStyles();
  if (source.lost) return null;
  return (
    <div className={mergeClasses(styles.notices, inset && styles.inset)}>
      {(source.outgrown || source.columns.some(({ isNew }) => isNew)) && <Additions source={source} />}
      {source.columns.some(({ formerName }) => formerName) && <Renamed source={source} />}
      {isUndecided(source) && <SampleOrWhole source={source} />}
      {repeatedSumAt(source) >= 0 && <PartedTotal source={source} />}
    </div>
  );
}

/** We never take in new cells unasked: a row typed below a table may be its average, and no scenario. */
function Additions({ source }: Props): ReactNode {
  const { tables, slot, setSource } = usePane();
  const finding = useAction();
  const columns = source.columns.map((column) => ({ ...column, isNew: undefined }));
  const actions = {
    "Find the table again": () => finding.run(({ signal }) => tables.takeInAdditions(slot, signal)),
    "Leave them out": () => setSource({ ...source, columns, outgrown: undefined }),
  };
  return (
    <>
      <Notice intent="warning" actions={actions}>
        Rows or columns have been added in or beside {sourceLabel(source)}. They are not counted yet.
      </Notice>
      <WorkStatus work={finding} label="Reading the table" />
    </>
  );
}

function Renamed({ source }: Props): ReactNode {
  const { setSource } = usePane();
  const changes = source.columns.flatMap(({ name, formerName }) => (formerName ? [`${name} for ${formerName}`] : []));
  const columns = source.columns.map((column) => ({ ...column, formerName: undefined }));
  return (
    <Notice intent="warning" actions={{ "I have checked": () => setSource({ ...source, columns }) }}>
      Headings have changed, and each new one is taken for an old: {changes.join(", ")}. If that is wrong, correct the
      columns' roles and what you typed for each unit.
    </Notice>
  );
}

function SampleOrWhole({ source }: Props): ReactNode {
  const { setSource } = usePane();
  const actions = {
    "A sample": () => setSource(withOption(source, "smooth")),
    "The whole distribution": () => setSource(withOption(source, "exact")),
  };
  return (
    <Notice intent="warning" actions={actions}>
      These scenarios have probabilities. Are they a sample from a simulation, or the whole distribution? The split of a
      VaR depends on it.
    </Notice>
  );
}

function PartedTotal({ source }: Props): ReactNode {
  const { workbook, setSource } = usePane();
  const at = repeatedSumAt(source);
  const row = useResult(useCallback(({ signal }: Work) => partedRow(workbook, source, signal), [workbook, source]));
  if (typeof row.value !== "number") return row.busy && <span hidden aria-busy />;
  const { name } = source.columns[at];
  const actions = {
    "Keep to the sum": () => setSource(withRole(source, at, "identifier")),
    [`Rank by ${name}`]: () => setSource(withRole(source, at, "total")),
  };
  return (
    <Notice intent="warning" actions={actions}>
      In row {row.value + 1}, {name} is no longer the sum of the units. The scenarios are ranked by the sum.
    </Notice>
  );
}
