import { Button, Caption1, Link, makeStyles, ProgressBar } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import { Notice } from "../parts/notice";
import type { WorkState } from "./use-work";

/** Quick work shows no progress bar, so that nothing flickers. */
const PATIENCE_MS = 500;

const useStyles = makeStyles({
  progress: { display: "grid", gridTemplateColumns: "1fr auto", alignItems: "center", gap: "4px 12px" },
  cancel: { gridArea: "1 / 2 / 3" },
});

interface Props {
  readonly work: WorkState;
  /** What is being done, such as `Allocating`. */
  readonly label: string;
}

/** Progress with a way to cancel, then the error if there is one. */
export function WorkStatus({ work, label }: Props): ReactNode {
  if (work.busy) return <Progress work={work} label={label} />;
  if (work.error) return <Notice intent="error">{work.error}</Notice>;
  return (
    work.cancelled && (
      <Notice intent="info">
        Cancelled.{" "}
        <Link inline onClick={work.retry}>
          Try again
        </Link>
      </Notice>
    )
  );
}

function Progress({ work, label }: Props): ReactNode {
  const styles = useStyles();
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!slow) return <span hidden aria-busy />;
  return (
    <div className={styles.progress} aria-busy>
      <Caption1 role="status">{label}…</Caption1>
      <ProgressBar aria-label={label} value={work.progress} thickness="large" />
      <Button className={styles.cancel} size="small" onClick={work.cancel}>
        Cancel
      </Button>
    </div>
  );
}
