import { barX, ruleX, text, tickX } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../../parts/figure";
import { amountFormat } from "../../parts/numbers";
import { Hint } from "../../parts/page";
import type { Allocation } from "./figures";

const MOST_BARS = 12;
const BAR_HEIGHT = 24;
const LONGEST_NAME = 20;
const PIXELS_PER_LETTER = 5.8;

interface Props {
  readonly allocation: Allocation;
  readonly standAlone?: readonly (number | null)[] | null;
}

/** A bar for each unit, the largest first, against what the unit would need alone. */
export function AllocationChart({ allocation: { names, amounts }, standAlone }: Props): ReactNode {
  const options = useMemo(() => {
    const bars = names
      .map((name, k) => ({ name, amount: amounts[k], alone: standAlone?.[k] ?? null }))
      .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount))
      .slice(0, MOST_BARS);
    const format = amountFormat(amounts);
    const short = (name: string): string => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);
    const widest = (texts: string[]): number => PIXELS_PER_LETTER * Math.max(...texts.map(({ length }) => length));
    const marginRight = 12 + widest(bars.map(({ amount }) => format(amount)));
    return {
      height: BAR_HEIGHT * bars.length + 4,
      margin: 2,
      marginLeft: 10 + widest(bars.map(({ name }) => short(name))),
      marginRight,
      x: { axis: null },
      y: {
        type: "band" as const,
        domain: bars.map(({ name }) => name),
        label: null,
        tickSize: 0,
        tickFormat: short,
        padding: 0.3,
      },
      marks: [
        barX(bars, { y: "name", x: "alone", fill: QUIET_COLOR, fillOpacity: 0.18 }),
        barX(bars, { y: "name", x: "amount", fill: SERIES_COLORS[0] }),
        tickX(bars, { y: "name", x: "alone", stroke: QUIET_COLOR }),
        ruleX([0], { stroke: QUIET_COLOR }),
        text(bars, {
          y: "name",
          text: ({ amount }: { amount: number }) => format(amount),
          frameAnchor: "right",
          dx: marginRight,
          fontVariant: "tabular-nums",
        }),
      ],
    };
  }, [names, amounts, standAlone]);
  const legend = [
    { name: "Allocation", color: SERIES_COLORS[0] },
    { name: "Stand-alone", color: `color-mix(in srgb, ${QUIET_COLOR} 30%, transparent)` },
  ];
  return (
    <>
      <Figure
        label="Bar chart of the allocation to each unit"
        options={options}
        legend={standAlone ? legend : undefined}
      />
      {names.length > MOST_BARS && (
        <Hint>
          The chart shows the largest {MOST_BARS} of {names.length} units.
        </Hint>
      )}
    </>
  );
}
