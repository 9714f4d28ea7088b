import { Field, Select } from "@fluentui/react-components";
import { binX, dot, rectY, ruleY } from "@observablehq/plot";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { sorted } from "../../../engine/numerics/sort";
import type { Source } from "../../book/source";
import { DataTable } from "../../parts/data-table";
import { Figure, SERIES_COLORS } from "../../parts/figure";
import { NumberField } from "../../parts/number-field";
import { amountFormat, countOf, fixed, sum } from "../../parts/numbers";
import { Hint, SideBySide, Section } from "../../parts/page";
import { compact } from "../../parts/unit-axis";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { WorkState } from "../../work/use-work";
import { DescribeFrame, type ModeProps } from "./describe-frame";
import type { CopulaSettings, Joined } from "./joining";
import { pairsAmong } from "./members";

const PLOTTED_ROWS = 1000;
/** The histogram stops here, lest one huge year squeeze the rest into a bar. */
const SHOWN_SHARE = 0.998;
const PROMISED_MISS = 0.01;

interface Props<Figures extends Joined> extends ModeProps {
  readonly children: ReactNode;
  readonly copula: CopulaSettings;
  readonly onCopula: (copula: CopulaSettings) => void;
  readonly unready: string | undefined;
  readonly preview: WorkState<Figures>;
  readonly sheet: (figures: Figures) => Promise<{ sheet: SheetBuilder; source: Source }>;
}

/** The page of a way that ends in a scenario table, which it hands over once that is on a sheet. */
export function JoiningPage<Figures extends Joined>(props: Props<Figures>): ReactNode {
  const { children, copula, onCopula, sheet, ...frame } = props;
  const written = useRef<Source>(null);
  const build = async (figures: Figures): Promise<SheetBuilder> => {
    const built = await sheet(figures);
    written.current = built.source;
    return built.sheet;
  };
  return (
    <DescribeFrame
      {...frame}
      doing="Building the table"
      label="Insert the table"
      sheet={build}
      onInserted={() => frame.onImport(written.current!)}
      results={(joined, stale) => <JoinedResults joined={joined} stale={stale} />}
    >
      {children}
      <SideBySide>
        <NumberField
          label="Degrees of freedom"
          placeholder="Gaussian"
          value={copula.df}
          onChange={(df) => onCopula({ ...copula, df })}
        />
        <NumberField label="Seed" value={copula.seed} onChange={(seed) => onCopula({ ...copula, seed })} />
      </SideBySide>
      <Hint>
        Under a Gaussian copula the worst years seldom coincide. Try 4 degrees of freedom for a t copula, under which
        they do.
      </Hint>
    </DescribeFrame>
  );
}

function JoinedResults({ joined, stale }: { readonly joined: Joined; readonly stale: boolean }): ReactNode {
  const { names, columns, wanted, rank, linear } = joined;
  const pairs = pairsAmong(names);
  const [chosen, setChosen] = useState(0);
  const pairName = (pair: readonly number[]): string => pair.map((k) => names[k]).join(" and ");
  const [across, up] = pairs[chosen] ?? pairs[0] ?? [];

  const totals = useMemo(
    () => sorted(columns[0].map((_, i) => sum(columns.map((column) => column[i])))).values,
    [columns],
  );
  const histogram = useMemo(() => {
    const shown = totals.subarray(0, Math.ceil(SHOWN_SHARE * totals.length));
    const bars = rectY(shown, { ...binX({ y: "proportion" }, { thresholds: 40 }), fill: SERIES_COLORS[0] });
    return {
      height: 130,
      marginLeft: 12,
      marginBottom: 36,
      x: { label: "Total", tickFormat: compact, ticks: 5 },
      y: { axis: null },
      marks: [bars, ruleY([0])],
    };
  }, [totals]);
  const scatter = useMemo(() => {
    if (across === undefined) return undefined;
    const points = Array.from(columns[across].subarray(0, PLOTTED_ROWS), (x, i) => [x, columns[up][i]]);
    const axis = (k: number) => ({ label: names[k], tickFormat: compact, ticks: 5 }) as const;
    return {
      height: 200,
      marginBottom: 36,
      x: axis(across),
      y: axis(up),
      marks: [dot(points, { r: 1.5, fill: SERIES_COLORS[0], fillOpacity: 0.5 })],
    };
  }, [columns, names, across, up]);

  const [mean, worst] = [totals.reduce((a, b) => a + b) / totals.length, totals[Math.ceil(0.995 * totals.length) - 1]];
  const amount = amountFormat([mean, worst]);
  const achieved = (matrix: Float64Array, [j, k]: readonly number[]): number | string =>
    Number.isNaN(matrix[j * names.length + k]) ? "" : matrix[j * names.length + k];
  const isOff = pairs.some(([j, k]) => Math.abs(rank[j * names.length + k] - wanted[j][k]) > PROMISED_MISS);
  const format = (value: number): string => fixed(value, 3);
  return (
    <>
      <Section title="The whole book">
        <Hint>
          Over {countOf(totals.length, "scenario")} the total has a mean of {amount(mean)}, and passes {amount(worst)}{" "}
          once in 200.
        </Hint>
        <Figure label="How often the total falls in each range of amounts." options={histogram} />
      </Section>
      {scatter && (
        <Section title="Correlations achieved">
          <DataTable
            label="Correlations achieved"
            stale={stale}
            columns={[{ heading: "Pair" }, ...["Asked", "Rank", "Linear"].map((heading) => ({ heading, format }))]}
            rows={pairs.map((pair) => [
              pairName(pair),
              wanted[pair[0]][pair[1]],
              achieved(rank, pair),
              achieved(linear, pair),
            ])}
            brief
          />
          <Hint>
            Rank correlations are what is set. Linear ones also depend on the shapes, and are often nearer 0.
            {isOff &&
              " Some miss by over 0.01, as happens with tied values, few rows, or a matrix at the edge of what is possible."}
          </Hint>
          {pairs.length > 1 && (
            <Field label="Pair to plot">
              <Select value={chosen} onChange={(_, { value }) => setChosen(Number(value))}>
                {pairs.map((pair, k) => (
                  <option key={k} value={k}>
                    {pairName(pair)}
                  </option>
                ))}
              </Select>
            </Field>
          )}
          <Figure
            label={`The first scenarios of ${pairName([across, up])}, one against the other.`}
            options={scatter}
          />
        </Section>
      )}
    </>
  );
}
