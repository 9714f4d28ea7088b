import { Badge, type BadgeProps, type MessageBarIntent } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Verdict } from "../../../engine/analysis/check";
import { DataTable } from "../../parts/data-table";
import { Notice } from "../../parts/notice";
import { Hint } from "../../parts/page";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { headed, type Report, type ReportRoom, roomFor } from "./report";

interface Meaning {
  readonly intent: MessageBarIntent;
  readonly color: BadgeProps["color"];
  readonly says: string;
  readonly advice: string;
}

/** The gravest first. */
const VERDICTS: Record<Verdict, Meaning> = {
  Differs: {
    intent: "warning",
    color: "danger",
    says: "the figure is not what resizing the unit does to the risk.",
    advice: "Do not steer growth by it, unless a smaller step closes the gap.",
  },
  Kink: {
    intent: "info",
    color: "informative",
    says: "totals tie or swap places, so growing and shrinking differ.",
    advice: "The figure is sound, but use Grow to price growth and Shrink to price a cut.",
  },
  Noisy: {
    intent: "info",
    color: "informative",
    says: "the gap is no more than sampling noise.",
    advice: "Simulate more scenarios to narrow it.",
  },
  OK: {
    intent: "success",
    color: "success",
    says: "the figure matches what resizing the unit does to the risk.",
    advice: "You can use it as the unit's marginal cost.",
  },
};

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

/** Makes room on a sheet for a check's report, above the meaning of its columns and verdicts. */
export function roomForVerdicts(
  sheet: SheetBuilder,
  heading: string,
  names: readonly string[],
  format: string,
): ReportRoom {
  const labels = ["Allocation", "Shrink", "Grow", "Central", "Gap", "Verdict"];
  const room = roomFor(sheet, heading, { labels, names }, () => format);
  sheet.note(
    "Shrink and Grow: the change in the whole, divided by the step. Central is their mean, and Gap is Central less Allocation.",
  );
  for (const [verdict, { says, advice }] of Object.entries(VERDICTS).reverse())
    sheet.note(`${verdict}: ${says} ${advice}`);
  return room;
}
