import { Button, Link } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { FIRST_MEASURE, measureLabel, problemWith } from "../../book/choice";
import { usePane, useSource } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { InsertSheet } from "../../controls/insert-sheet";
import { Notice } from "../../parts/notice";
import { countOf } from "../../parts/numbers";
import { Fold, Hint, Page, Section, Stack } from "../../parts/page";
import { divisionsOf, unitColumns } from "../../book/source";
import { useResult, type Work } from "../../work/use-work";
import { ColumnRoles } from "../../controls/column-roles";
import { dataSheet } from "./data-sheet";
import { Divisions } from "../../controls/divisions";
import { isUndecided } from "../../book/option-words";
import { PreviewStatus, Warnings } from "../../controls/findings";
import { inspect } from "./inspect";
import { LossesOrProfits, ReadingOptions } from "./reading-options";
import { type Survey, survey } from "../../book/survey";

const PREVIEW_ROWS = 6;

export default function DataWizard(): ReactNode {
  const source = useSource();
  const { workbook, measure, slot, goTo, chooseTable } = usePane();
  const { area, headed } = source;
  const checked = problemWith(measure) ? FIRST_MEASURE : measure;
  const top = useResult(
    useCallback((work: Work) => survey(workbook, area, headed, work.signal), [workbook, area, headed]),
  );
  const inspection = useResult(useCallback((work: Work) => inspect(source, checked, work), [source, checked]));
  const { scenarios, warnings = [] } = inspection.value ?? {};
  const means = inspection.value?.means ?? (top.value?.whole ? top.value.columns.map(({ mean }) => mean) : []);

  const footer = (
    <InsertSheet
      label="Insert a summary"
      appearance="secondary"
      disabled={(scenarios === undefined && !inspection.busy) || isUndecided(source)}
      waiting={inspection.busy}
      build={(work) => dataSheet(workbook, inspection.value!, work)}
    >
      <Button appearance="primary" onClick={() => goTo("allocate")}>
        Next: allocate
      </Button>
    </InsertSheet>
  );
  return (
    <Page
      title="Check your scenarios"
      action={<Link onClick={() => chooseTable(slot)}>Change table</Link>}
      footer={footer}
    >
      <Stack>
        <PreviewStatus work={inspection} label="Reading the table" />
        {scenarios !== undefined && (
          <Notice intent="success">
            {countOf(scenarios, "scenario")} of {countOf(unitColumns(source).length, "unit")}, ready to use
            {warnings.length > 0 && `, with ${countOf(warnings.length, "warning")} below`}.
          </Notice>
        )}
      </Stack>
      <LossesOrProfits />
      <ColumnRoles means={means} />
      {warnings.length > 0 && (
        <Section title="Warnings">
          <Hint>Checked for the measure in use: {measureLabel(checked)}.</Hint>
          <Warnings warnings={warnings} />
        </Section>
      )}
      <Fold title="Group units into divisions" startOpen={divisionsOf(source) !== null}>
        <Divisions />
      </Fold>
      <Fold title="The first rows">{top.value && <FirstRows top={top.value} />}</Fold>
      <Fold title="How the table is read">
        <ReadingOptions firstRow={top.value?.rows[0]} />
      </Fold>
    </Page>
  );
}

function FirstRows({ top }: { readonly top: Survey }): ReactNode {
  const { area, columns, headed } = useSource();
  const first = headed ? 1 : 0;
  const format = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 7 });
  return (
    <DataTable
      label="The first rows"
      columns={[{ heading: "Row" }, ...columns.map(({ name }) => ({ heading: name, format }))]}
      rows={top.rows
        .slice(first, first + PREVIEW_ROWS)
        .map((cells, i) => [
          String(area.row + first + i + 1),
          ...columns.map((_, k) => (typeof cells[k] === "boolean" ? String(cells[k]) : cells[k])),
        ])}
    />
  );
}
