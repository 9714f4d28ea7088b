import { tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const CELLS = [
  ["Scenario", "Property", "Motor", "Marine"],
  ["1", "41.2", "18.0", "3.5"],
  ["2", "96.8", "22.4", "0.0"],
  ["3", "37.5", "19.1", "12.9"],
  ["…", "…", "…", "…"],
];
const [WIDTH, HEIGHT] = [70, 22];

/** A picture of the kind of table that is wanted. */
export function TableSketch(): ReactNode {
  return (
    <svg
      role="img"
      aria-label="An example: a row for each scenario, and columns for Property, Motor and Marine"
      viewBox={`-1 -1 ${4 * WIDTH + 2} ${5 * HEIGHT + 2}`}
      style={{ width: "100%", maxWidth: 320, justifySelf: "center", fontSize: 11 }}
    >
      {CELLS.flatMap((row, i) =>
        row.map((text, j) => (
          <g key={`${i} ${j}`} transform={`translate(${j * WIDTH} ${i * HEIGHT})`}>
            <rect
              width={WIDTH}
              height={HEIGHT}
              fill={i === 0 ? tokens.colorBrandBackground2 : "none"}
              stroke={tokens.colorNeutralStroke2}
            />
            <text
              x={WIDTH - 8}
              y={15}
              textAnchor="end"
              fill={tokens.colorNeutralForeground2}
              fontWeight={i ? 400 : 600}
            >
              {text}
            </text>
          </g>
        )),
      )}
    </svg>
  );
}
