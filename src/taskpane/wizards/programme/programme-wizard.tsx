import { Checkbox, Field, Input, Select } from "@fluentui/react-components";
import { type ReactNode, useMemo, useState } from "react";
import { folded } from "../../../cells/cell";
import { problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane, useSetting } from "../../controls/pane";
import { Notice } from "../../parts/notice";
import { Section } from "../../parts/page";
import { ReportPage } from "../../reports/report-page";
import { PROGRAMME_TREATIES, type StatedTreaty, statedTreaties, type TreatyDraft } from "../../treaties/drafts";
import { CardChoice, type DraftChange } from "../../treaties/treaty-card";
import { TreatyList } from "../../treaties/treaty-list";
import { useResult, type Work } from "../../work/use-work";
import { doubtsAbout, orderedPair, programmeNames, treatiesIn, usualOrder } from "./arrangement";
import { BookFields, bookProblem, useBookTables } from "./book-fields";
import { unitsOfBook } from "./gross-book";
import { workProgramme } from "./programme-figures";
import { PROGRAMME_SHOWN } from "./programme-inputs";
import { ProgrammeResults } from "./programme-results";
import { programmeSheet } from "./programme-sheet";
import { TowerChart } from "./tower-chart";
import { rethrowByTreaty } from "./wording";

export { reopenProgramme as reopen } from "./programme-inputs";

const NONE: readonly StatedTreaty[] = [];

interface CardProps {
  readonly draft: TreatyDraft;
  readonly onChange: DraftChange;
}

function StepField({ draft: { inuring }, onChange, steps }: CardProps & { readonly steps: number }): ReactNode {
  const numbers = [...new Set([...Array.from({ length: steps }, (_, k) => k + 1), inuring ?? 1])];
  const options = numbers.map((step) => [String(step), step === 1 ? "1, on gross" : `${step}, on net`] as const);
  return (
    <CardChoice
      label="Pays at step"
      value={String(inuring ?? "")}
      options={inuring ? options : [["", ""], ...options]}
      onChange={(step) => onChange({ inuring: Number(step) || undefined })}
    />
  );
}

function ProgrammesField({ draft, onChange }: CardProps): ReactNode {
  return (
    <Field label="Programmes" size="small">
      <Input
        size="small"
        style={{ minWidth: 0 }}
        input={{ style: { width: 30 } }}
        placeholder="All"
        value={draft.programmes ?? ""}
        onChange={(_, { value }) => onChange({ programmes: value })}
      />
    </Field>
  );
}

export default function ProgrammeWizard(): ReactNode {
  const { workbook, measure: choice, setMeasure } = usePane();
  const book = useBookTables();
  const [set, setSet] = useSetting(PROGRAMME_TREATIES);
  const [shown, setShown] = useSetting(PROGRAMME_SHOWN);
  const [isComparing, setComparing] = useState(false);
  const { drafts, scale } = set;
  const use = book.events ? "events" : "years";
  const units = useMemo(() => unitsOfBook(book), [book]);
  const stated = useMemo(() => statedTreaties(set, units, use), [set, units, use]);
  const treaties = typeof stated === "string" ? NONE : stated;
  const names = programmeNames(drafts);
  const programme = names.find((name) => folded(name) === folded(shown)) ?? names.at(0);
  const inForce = useMemo(() => treatiesIn(treaties, programme), [treaties, programme]);
  const unordered = drafts.some(({ inuring }) => !inuring) ? orderedPair(treaties) : undefined;
  const unready =
    bookProblem(book) ?? (typeof stated === "string" ? stated : unordered && "Say at which step each treaty pays.");
  const task = useMemo(
    () =>
      unready || problemWith(choice)
        ? null
        : (work: Work) => workProgramme({ book, choice, treaties, programme, scale }, work).catch(rethrowByTreaty),
    [unready, book, choice, treaties, programme, scale],
  );
  const working = useResult(task);

  const takeUsualOrder = (): void => {
    const order = usualOrder(treaties);
    setSet({ scale, drafts: drafts.map((draft, k) => ({ ...draft, inuring: order[k] })) });
  };
  const hasProgrammes = isComparing || names.length > 0;
  const fields = (draft: TreatyDraft, onChange: DraftChange): ReactNode => (
    <>
      {drafts.length > 1 && <StepField draft={draft} onChange={onChange} steps={drafts.length} />}
      {hasProgrammes && <ProgrammesField draft={draft} onChange={onChange} />}
    </>
  );
  const treatyFields = (
    <Section title="Treaties">
      <TreatyList value={set} onChange={setSet} units={units} use={use} fields={fields} />
      {unordered && (
        <Notice intent="warning" actions={{ "Use the usual order": takeUsualOrder }}>
          {unordered[0].name} and {unordered[1].name} cover the same losses, so say which inures to the other: a treaty
          sees what earlier steps leave. Usually quota shares pay first, then treaties per event, then those per year.
        </Notice>
      )}
      {drafts.length > 1 && (
        <Field hint={hasProgrammes ? "Name each treaty's programmes, as in Expiring + Renewal." : undefined}>
          <Checkbox
            label="Compare programmes"
            checked={hasProgrammes}
            disabled={names.length > 0}
            onChange={(_, { checked }) => setComparing(checked === true)}
          />
        </Field>
      )}
      {names.length > 1 && (
        <Field label="Programme shown">
          <Select value={programme} onChange={(_, { value }) => setShown(value)}>
            {names.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
      )}
      <TowerChart treaties={inForce} units={units} />
      {!unordered &&
        doubtsAbout(inForce).map((doubt) => (
          <Notice key={doubt} intent="warning">
            {doubt}
          </Notice>
        ))}
    </Section>
  );
  return (
    <ReportPage
      title="What does the programme recover, and cost?"
      intro="Start here, with treaties as they are signed. Use Reinsurance only to split an aggregate cover's value by gradient."
      inputs={
        <>
          <BookFields book={book} />
          {units.length > 0 && treatyFields}
          {units.length > 0 && <MeasurePicker value={choice} onChange={setMeasure} />}
        </>
      }
      preview={working}
      doing="Applying the treaties"
      sources={[book.annual]}
      unready={unready}
      sheet={(figures) => programmeSheet(workbook, figures)}
      results={(figures, isStale) => <ProgrammeResults figures={figures} stale={isStale} />}
    />
  );
}
