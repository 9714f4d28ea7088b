import { Button, Field, Input, Link } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { findMeasure } from "../../../cells/measures";
import { DISTORTIONS } from "../../../engine/measures/distortions";
import { distortionOf, exampleOf, FIRST_MEASURE, isDistortion, isSame, problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import type { Setting } from "../../book/memory";
import { isUndecided } from "../../book/option-words";
import { PreviewStatus } from "../../controls/findings";
import { usePane, useSetting } from "../../controls/pane";
import { type Reopen, reopenTable } from "../../controls/reopen";
import { SERIES_COLORS } from "../../parts/figure";
import { InsertSheet } from "../../controls/insert-sheet";
import { Notice } from "../../parts/notice";
import { Fold, Hint, Page, Stack } from "../../parts/page";
import { SourceBar } from "../../controls/source-bar";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import { useResult, type Work } from "../../work/use-work";
import { Calibration } from "./calibration";
import { compareViews, Comparison } from "./comparison";
import { Curves } from "./curves";
import { distortionsSheet, readViews } from "./distortions-sheet";
import type { DistortionView } from "./view";
import { ViewList } from "./view-list";
import { workbookNames } from "./workbook-names";

/** Wang comes first, because its curve shows best what a distortion does. */
function nextView(views: readonly DistortionView[]): DistortionView {
  const unused = [findMeasure("wang")!, ...DISTORTIONS].find(
    ({ name, parameters }) => parameters.length === 1 && views.every(({ choice }) => choice.name !== name),
  );
  return { name: "", choice: exampleOf(unused ?? DISTORTIONS[0]) };
}

/** Null until the user has changed the first view, which starts from the measure in use. */
const VIEWS: Setting<readonly DistortionView[] | null> = { key: "distortions.views", initial: null };

export const reopen: Reopen = async (saved, session) => {
  const views = await readViews(session.workbook, saved);
  await reopenTable(saved, session);
  if (views.length > 0) session.memory.set(VIEWS, views);
};

export default function DistortionsWizard(): ReactNode {
  const { workbook, source, measure, setMeasure, goTo, chooseTable, slot } = usePane();
  const [kept, setViews] = useSetting(VIEWS);
  const [first] = useState(() => [
    isDistortion(measure) && !isSame(measure, FIRST_MEASURE) ? { name: "", choice: measure } : nextView([]),
  ]);
  const given = kept ?? first;
  const [selected, setSelected] = useState(0);
  const saving = useRef<{ given: readonly DistortionView[]; names: readonly string[] }>(null);
  const isSound = given.every(({ choice }) => !problemWith(choice));
  const task = useCallback((work: Work) => compareViews(source, given, work), [source, given]);
  const comparing = useResult(isSound ? task : null);
  const compared = comparing.value;
  const views = compared?.given === given ? compared.views : given;
  const view = views[selected];
  const change = (changed: Partial<DistortionView>): void =>
    setViews(views.map((other) => (other === view ? { ...other, isSaved: false, ...changed } : other)));

  const curves = useMemo(
    () =>
      views.flatMap(({ choice }, k) =>
        problemWith(choice)
          ? []
          : [{ distortion: distortionOf(choice)!, color: SERIES_COLORS[k], selected: k === selected }],
      ),
    [views, selected],
  );
  const current = curves.find((curve) => curve.selected);

  function add(): void {
    setViews([...views, nextView(views)]);
    setSelected(views.length);
  }
  function remove(index: number): void {
    setViews(views.filter((_, k) => k !== index));
    setSelected(Math.max(0, selected >= index ? selected - 1 : selected));
  }
  function allocateWithIt(): void {
    setMeasure(view.isSaved ? { ...view.choice, savedAs: view.revises } : view.choice);
    goTo("allocate");
  }
  async function build(work: Work): Promise<SheetBuilder> {
    const names = await workbookNames(views, workbook);
    saving.current = { given, names };
    return distortionsSheet(workbook, compared!, names, work);
  }
  function markSaved(): void {
    const { names, given: written } = saving.current!;
    const mark = (each: DistortionView, k: number): DistortionView =>
      each.choice.savedAs ? each : { ...each, name: names[k], revises: names[k], isSaved: true };
    // Views that were changed while the sheet was being written are not the ones that it holds.
    if (written === given) setViews(views.map(mark));
  }

  const hasFailed = comparing.error !== undefined || Boolean(comparing.cancelled);
  const footer = (
    <InsertSheet
      label="Save to a sheet"
      appearance="secondary"
      disabled={!isSound || hasFailed || (source !== null && isUndecided(source))}
      waiting={comparing.busy}
      build={build}
      onInserted={markSaved}
    >
      <Button appearance="primary" disabled={!current || (hasFailed && Boolean(view.target))} onClick={allocateWithIt}>
        Allocate with it
      </Button>
    </InsertSheet>
  );
  return (
    <>
      {source && <SourceBar source={source} />}
      <Page title="Shape your view of risk" intro="A distortion makes bad scenarios count for more." footer={footer}>
        <Stack>
          {views.length > 1 && <ViewList views={views} selected={selected} onSelect={setSelected} onRemove={remove} />}
          <Button
            size="small"
            style={{ justifySelf: "start" }}
            icon={<Add16Regular />}
            disabled={views.length >= SERIES_COLORS.length}
            onClick={add}
          >
            Compare with another
          </Button>
        </Stack>
        <MeasurePicker
          label="Family"
          among={DISTORTIONS}
          value={view.choice}
          onChange={(choice) => change({ choice, target: undefined })}
        />
        {current && !current.distortion.concave && (
          <Notice intent="warning">
            This is not coherent: some scenarios count for less than milder ones. A unit may then be charged more in the
            book than it would need alone.
          </Notice>
        )}
        <Curves curves={curves} />
        <PreviewStatus work={comparing} label="Allocating" />
        {compared && <Comparison compared={compared} stale={comparing.busy} />}
        <Fold title="Calibrate to a target" startOpen={Boolean(view.target)}>
          {source ? (
            <Calibration
              key={selected}
              source={source}
              view={view}
              isMet={!comparing.busy && !hasFailed}
              onChange={change}
            />
          ) : (
            <Hint>
              <Link inline onClick={() => chooseTable(slot)}>
                Choose your scenarios
              </Link>{" "}
              first.
            </Hint>
          )}
        </Fold>
        <Fold title="Give it a name" startOpen={view.revises !== undefined}>
          <NameField views={views} selected={selected} onChange={(name) => change({ name, revises: undefined })} />
        </Fold>
      </Page>
    </>
  );
}

interface NameProps {
  readonly views: readonly DistortionView[];
  readonly selected: number;
  readonly onChange: (name: string) => void;
}

function NameField({ views, selected, onChange }: NameProps): ReactNode {
  const { workbook } = usePane();
  const naming = useResult(useCallback(() => workbookNames(views, workbook), [views, workbook]));
  const saveAs = naming.value?.[selected];
  const { revises, choice } = views[selected];
  if (choice.savedAs)
    return <Hint>It follows {choice.savedAs}. To revise that, reopen the sheet that it was saved on.</Hint>;
  const hint = revises
    ? `Saving revises ${revises}, and every sheet that uses it follows. Type another name to keep both.`
    : saveAs && `It will be saved as ${saveAs}, for formulas and the other wizards to use.`;
  return (
    <Field label="Name" hint={hint} validationMessage={naming.error}>
      <Input
        value={views[selected].name}
        placeholder="Board view"
        onFocus={naming.retry}
        onChange={(_, { value }) => onChange(value)}
      />
    </Field>
  );
}
