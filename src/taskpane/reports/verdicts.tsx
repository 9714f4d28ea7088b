import { Badge } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Verdict } from "../../engine/analysis/check";
import { DataTable } from "../parts/data-table";
import { Notice } from "../parts/notice";
import { Hint } from "../parts/page";
import { headed, type Report } from "./report";
import { VERDICTS } from "./verdict-meanings";

const MOST_NAMED = 3;

function listed(names: readonly string[], units: number): string {
  if (names.length === units && units > 1) return "every unit";
  const named =
    names.length > MOST_NAMED + 1 ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return new Intl.ListFormat("en-GB").format(named);
}

interface Props {
  /** From ALLOCCHECK or REINSCHECK. */
  readonly report: Report;
  readonly stale: boolean;
  /** What to do about `Differs`, where its cause is known. */
  readonly ifDiffers?: string;
}

/** Each verdict in a sentence that says what to do, and the figures behind them. */
export function Verdicts({ report, stale, ifDiffers }: Props): ReactNode {
  const verdicts = report.cells("Verdict") as Verdict[];
  const sides = verdicts.includes("Kink") ? ["Shrink", "Grow"] : ["Central", "Gap"];
  const { rows, total } = report.down(["Allocation", ...sides]);
  return (
    <>
      {Object.entries(VERDICTS).map(([verdict, { intent, says, advice }]) => {
        const names = report.names.filter((_, k) => verdicts[k] === verdict);
        return (
          names.length > 0 && (
            <Notice key={verdict} intent={intent}>
              <strong>
                {verdict} for {listed(names, report.names.length)}:
              </strong>{" "}
              {says} {(verdict === "Differs" && ifDiffers) || advice}
            </Notice>
          )
        );
      })}

      <DataTable
        label="Verdicts"
        brief
        stale={stale}
        columns={headed("Unit", "Allocation", ...sides, "Verdict")}
        rows={rows.map((row, k) => [
          ...row,
          <Badge appearance="tint" shape="rounded" color={VERDICTS[verdicts[k]].color}>
            {verdicts[k]}
          </Badge>,
        ])}
        total={[...total, ""]}
      />
      <Hint>
        Shrink and Grow are the change in the whole, divided by the step. Central is their mean, and the gap is how far
        it lies from the allocation.
      </Hint>
    </>
  );
}
