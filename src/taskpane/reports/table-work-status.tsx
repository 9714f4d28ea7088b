import type { ComponentProps, ReactNode } from "react";
import { WorkStatus } from "../work/work-status";
import { Finding } from "../controls/findings";

/** As `WorkStatus`, for work on the scenario table: an error offers the cell at fault and its remedies. */
export function TableWorkStatus({ work, label }: ComponentProps<typeof WorkStatus>): ReactNode {
  return work.error ? <Finding intent="error" message={work.error} /> : <WorkStatus work={work} label={label} />;
}
