import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { describe, measureLabel } from "../../book/choice";
import { DataTable } from "../../parts/data-table";
import { amountFormat, percent, sum } from "../../parts/numbers";
import { Hint, Section, Stack } from "../../parts/page";
import { divisionsOf } from "../../book/source";
import { AllocationChart } from "../../reports/allocation-chart";
import { type Allocation, byDivision, type AllocationContext } from "../../reports/allocation";

const useStyles = makeStyles({
  card: {
    display: "flex",
    justifyContent: "space-between",
    gap: "12px",
    margin: 0,
    padding: "10px 12px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorBrandBackground2,
    "& dt": { ...typographyStyles.caption1, color: tokens.colorNeutralForeground2 },
    "& dd": { ...typographyStyles.subtitle1, margin: 0, whiteSpace: "nowrap" },
    "& > div": { display: "grid", alignContent: "space-between" },
    "& > div + div": { textAlign: "right" },
  },
});

interface Props {
  readonly allocation: Allocation;
  readonly context: AllocationContext | undefined;
  readonly stale: boolean;
}

/** A total this small beside its parts is rounding, and has no shares. */
function shareOf(amounts: readonly number[]): (amount: number) => number | null {
  const total = sum(amounts);
  return (amount) => (Math.abs(total) > 1e-12 * sum(amounts.map(Math.abs)) ? amount / total : null);
}

export function AllocationResults({ allocation, context, stale }: Props): ReactNode {
  const styles = useStyles();
  const { names, amounts, choice, source } = allocation;
  const { errors, standAlone, directional } = context ?? {};
  const total = sum(amounts);
  const share = shareOf(amounts);
  const alone = standAlone?.every((amount) => amount !== null) ? sum(standAlone) : null;
  const format = amountFormat([total, ...amounts]);
  const divisions = divisionsOf(source);
  const gaps = amounts.map((amount, k) => (directional?.[k] ?? amount) - amount);
  const ranking = source.columns.find(({ role }) => role === "total");
  const columns = [{ heading: "Allocation" }, { heading: "Share", format: percent }];
  return (
    <>
      <Stack>
        <dl className={styles.card}>
          <div>
            <dt>{measureLabel(choice)}</dt>
            <dd>{format(total)}</dd>
          </div>
          {alone !== null && (
            <div>
              <dt>Diversification</dt>
              <dd>{format(alone - total)}</dd>
            </div>
          )}
        </dl>
        <AllocationChart allocation={allocation} standAlone={standAlone} />
        <DataTable
          label="Allocation"
          brief
          stale={stale}
          columns={[{ heading: "Unit" }, ...columns, { heading: "Std error" }, { heading: "Alone" }]}
          rows={names.map((name, k) => [name, amounts[k], share(amounts[k]), errors?.[k], standAlone?.[k]])}
          total={["Total", total, share(total), errors?.[names.length], alone]}
        />
        <Hint>
          {ranking && `Scenarios are ranked by the column ${ranking.name}. `}The standard error is how much a figure
          would move in another run of the simulation. Diversification is what the units would need alone, less what
          they need together.
        </Hint>
        {errors === null && <Hint>No standard error can be given for this measure on this table.</Hint>}
        {!describe(choice).marginal && (
          <Hint>This measure is not marginal: its figures do not tell what growing a unit would cost.</Hint>
        )}
      </Stack>
      {divisions && (
        <Section title="By division">
          <DataTable
            label="By division"
            stale={stale}
            columns={[{ heading: "Division" }, ...columns]}
            rows={[...byDivision(divisions, amounts)].map(([name, amount]) => [name, amount, share(amount)])}
          />
        </Section>
      )}
      {directional && (
        <Section title="Where totals tie">
          <Hint>
            Some scenarios have the same total, so growing a unit and shrinking it differ. The linear figures share each
            tie by probability, and add up. The directional ones are the cost of growing that unit alone.
          </Hint>
          <DataTable
            label="Linear and directional"
            brief
            stale={stale}
            columns={[
              { heading: "Unit" },
              { heading: "Linear" },
              { heading: "Directional" },
              { heading: "Gap", format: amountFormat(gaps) },
            ]}
            rows={names.map((name, k) => [name, amounts[k], directional[k], gaps[k]])}
          />
        </Section>
      )}
    </>
  );
}
