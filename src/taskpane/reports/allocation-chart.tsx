import { barX, ruleX, text, tickX } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import { Figure, QUIET_COLOR, SERIES_COLORS } from "../parts/figure";
import { amountFormat } from "../parts/numbers";
import { Hint } from "../parts/page";
import { largestUnits, leftOut, shortName } from "../parts/unit-axis";
import type { Allocation } from "./allocation";

const BAR_HEIGHT = 24;
const PIXELS_PER_LETTER = 5.8;

interface Props {
  readonly allocation: Allocation;
  readonly standAlone?: readonly (number | null)[] | null;
}

/** A bar for each unit, the largest first, against what the unit would need alone. */
export function AllocationChart({ allocation: { names, amounts }, standAlone }: Props): ReactNode {
  const options = useMemo(() => {
    const bars = largestUnits(amounts).map((k) => ({
      name: names[k],
      amount: amounts[k],
      alone: standAlone?.[k] ?? null,
    }));
    const format = amountFormat(amounts);
    const widest = (texts: string[]): number => PIXELS_PER_LETTER * Math.max(...texts.map(({ length }) => length));
    const marginRight = 12 + widest(bars.map(({ amount }) => format(amount)));
    return {
      height: BAR_HEIGHT * bars.length + 4,
      margin: 2,
      marginLeft: 10 + widest(bars.map(({ name }) => shortName(name, names))),
      marginRight,
      x: { axis: null },
      y: {
        type: "band" as const,
        domain: bars.map(({ name }) => name),
        label: null,
        tickSize: 0,
        tickFormat: (name: string) => shortName(name, names),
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
  const note = leftOut(options.y.domain.length, names.length);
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
      {note && <Hint>{note}</Hint>}
    </>
  );
}
