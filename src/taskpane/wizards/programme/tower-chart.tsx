import { rect, ruleY, text } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { Hint } from "../../parts/page";
import { compact, shortName } from "../../parts/unit-axis";
import type { StatedTreaty, UnitRef } from "../../treaties/drafts";
import { isQuotaShareSlip } from "../../treaties/slip-words";
import { exhaustOf, towersOf } from "./arrangement";

/** The share of its column that a fully placed layer fills. */
const COLUMN_WIDTH = 0.88;
/** How far above the highest amount an unlimited layer is drawn. */
const HEADROOM = 1.25;

interface Props {
  readonly treaties: readonly StatedTreaty[];
  readonly units: readonly UnitRef[];
}

function captionOf({ terms, covers }: StatedTreaty, units: readonly UnitRef[]): string {
  const subject =
    covers.length === 1
      ? shortName(units[covers[0]].name)
      : covers.length === units.length
        ? "All units"
        : `${covers.length} units`;
  return `${isQuotaShareSlip(terms) ? "Every loss" : `Per ${terms.per}`}\n${subject}`;
}

/** A column for each tower, in the order in which they pay. A layer is as wide as its placed share. */
export function TowerChart({ treaties, units }: Props): ReactNode {
  const drawn = useMemo(() => treaties.filter(({ terms }) => terms.basis === "amount"), [treaties]);
  const options = useMemo(() => {
    const towers = towersOf(drawn).sort(([a], [b]) => (a.draft.inuring ?? 1) - (b.draft.inuring ?? 1));
    const ends = [...new Set(drawn.flatMap((treaty) => [treaty.terms.attach, exhaustOf(treaty)]))].filter(
      Number.isFinite,
    );
    const highest = Math.max(...ends) || 1;
    const top = drawn.some((treaty) => exhaustOf(treaty) === Infinity && treaty.terms.attach > 0)
      ? HEADROOM * highest
      : highest;
    const layers = towers.flatMap((tower, column) =>
      tower.map((treaty, k) => {
        const { attach, share } = treaty.terms;
        const beside = tower
          .slice(0, k)
          .filter((other) => other.terms.attach === attach && exhaustOf(other) === exhaustOf(treaty));
        const left = column + (1 - COLUMN_WIDTH) / 2;
        const x1 = left + COLUMN_WIDTH * beside.reduce((sum, { terms }) => sum + terms.share, 0);
        const y2 = Math.min(exhaustOf(treaty), top);
        const fill = SERIES_COLORS[column % SERIES_COLORS.length];
        return {
          name: treaty.name,
          left,
          x1,
          x2: x1 + COLUMN_WIDTH * share,
          y1: attach,
          y2,
          fill,
          isFirst: beside.length === 0,
        };
      }),
    );
    const corners = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
    return {
      height: 210,
      marginTop: 8,
      marginBottom: 36,
      x: {
        domain: [0, Math.max(towers.length, 1)],
        ticks: towers.map((_, column) => column + 0.5),
        tickSize: 0,
        tickFormat: (at: number) => captionOf(towers[Math.floor(at)][0], units),
        label: null,
      },
      y: { domain: [0, top], ticks: ends.length > 8 ? 5 : ends, tickFormat: compact, grid: true, label: null },
      marks: [
        rect(layers, { ...corners, fill: "fill", fillOpacity: 0.25, stroke: "fill" }),
        text(
          layers.filter(({ isFirst, y1, y2 }) => isFirst && y2 - y1 > top / 16),
          {
            x: ({ left }: { left: number }) => left + COLUMN_WIDTH / 2,
            y: ({ y1, y2 }: { y1: number; y2: number }) => (y1 + y2) / 2,
            text: "name",
            lineWidth: 22 / towers.length,
            textOverflow: "ellipsis",
          },
        ),
        ruleY([0], { stroke: QUIET_COLOR }),
      ],
    };
  }, [drawn, units]);
  if (drawn.every(({ terms }) => isQuotaShareSlip(terms))) return null;
  return (
    <>
      <Figure
        label="The towers, in the order in which they pay. Each layer is as wide as its placed share."
        options={options}
      />
      {drawn.length < treaties.length && <Hint>Layers that are set by levels or by the mean are not drawn.</Hint>}
    </>
  );
}
