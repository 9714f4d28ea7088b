import { areaY, gridY, line, ruleY } from "@observablehq/plot";
import { type ReactNode, useMemo } from "react";
import type { Distortion } from "../../../engine/measures/definition";
import { Figure, QUIET_COLOR } from "../../parts/figure";
import { Hint, Section } from "../../parts/page";

export interface Curve {
  readonly distortion: Distortion;
  readonly color: string;
  /** The one being edited is drawn heavier, and filled. */
  readonly selected: boolean;
}

type Point = [number, number];

const STEPS = 200;
const FRAME = { height: 132, marginTop: 8, marginRight: 14, marginBottom: 32, marginLeft: 36 };
const AXIS = {
  domain: [0, 1],
  ticks: [0, 0.25, 0.5, 0.75, 1],
  tickSize: 3,
  labelAnchor: "center",
  labelArrow: false,
} as const;
const DASHED = { stroke: QUIET_COLOR, strokeDasharray: "3 3" };

const asPercent = (value: number): string => `${Math.round(100 * value)}%`;

/** The points crowd towards s = 0, where g is steepest. */
function graphOf({ g, kinks }: Distortion): Point[] {
  const steps = Array.from({ length: STEPS }, (_, k) => ((k + 1) / STEPS) ** 2);
  return [[0, 0], ...[...steps, ...kinks].sort((a, b) => a - b).map((s): Point => [s, g(s)])];
}

/** Each percentile's weight as a multiple of the mean's, drawn as steps from the best to the worst. */
function weightsOf({ g }: Distortion): Point[] {
  return Array.from({ length: 100 }, (_, k): Point[] => {
    const weight = 100 * (g((100 - k) / 100) - (k < 99 ? g((99 - k) / 100) : 0));
    return [
      [k / 100, weight],
      [(k + 1) / 100, weight],
    ];
  }).flat();
}

function marksOf(curves: readonly Curve[], pointsOf: (distortion: Distortion) => Point[]): ReturnType<typeof line>[] {
  return curves.flatMap(({ distortion, color, selected }) => {
    const points = pointsOf(distortion);
    const stroke = line(points, { stroke: color, strokeWidth: selected ? 2.25 : 1.25 });
    return selected ? [areaY(points, { x: "0", y1: 0, y2: "1", fill: color, fillOpacity: 0.12 }), stroke] : [stroke];
  });
}

export function Curves({ curves }: { readonly curves: readonly Curve[] }): ReactNode {
  const [graph, weights] = useMemo(() => {
    const most = Math.max(2, ...curves.flatMap(({ distortion }) => weightsOf(distortion).map(([, weight]) => weight)));
    const ticks = (most > 20 ? [0, 1, 3, 10, 30, 100] : [0, 1, 2, 5, 10, 20]).filter((tick) => tick <= most * 1.001);
    const diagonal = line([0, 1], { x: (s: number) => s, y: (s: number) => s, ...DASHED });
    return [
      {
        ...FRAME,
        x: { ...AXIS, tickFormat: asPercent, label: "Chance of a worse result, s" },
        y: { ...AXIS, ticks: [0, 0.5, 1], tickFormat: asPercent, tickSize: 0, label: null },
        marks: [gridY([0, 0.5, 1]), diagonal, ...marksOf(curves, graphOf)],
      },
      {
        ...FRAME,
        x: { ...AXIS, tickFormat: asPercent, label: "Percentile of the total loss" },
        y: {
          type: "symlog" as const,
          domain: [0, most],
          ticks,
          tickFormat: (tick: number) => `${tick}×`,
          tickSize: 0,
          label: null,
        },
        marks: [gridY(ticks), ruleY([1], DASHED), ...marksOf(curves, weightsOf)],
      },
    ];
  }, [curves]);
  return (
    <>
      <Section title="The distorted chance, g(s)">
        <Figure label="Plot of the distortion g" options={graph} />
      </Section>
      <Section title="The weight on each percentile">
        <Figure label="Plot of the weight on each percentile" options={weights} />
        <Hint>The dashed lines are the plain mean, in which every scenario counts once.</Hint>
      </Section>
    </>
  );
}
