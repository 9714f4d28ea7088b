import { Button, Field, Input, Link } from "@fluentui/react-components";
import { Add16Regular } from "@fluentui/react-icons";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { findMeasure } from "../../../cells/measures";
import { DISTORTIONS } from "../../../engine/measures/distortions";
import { distortionOf, exampleOf, FIRST_MEASURE, isDistortion, problemWith } from "../../book/choice";
import { MeasurePicker } from "../../controls/measure-picker";
import { usePane } from "../../controls/pane";
import { SERIES_COLORS } from "../../parts/figure";
import { InsertSheet } from "../../controls/insert-sheet";
import { Notice } from "../../parts/notice";
import { Fold, Hint, Page, Stack } from "../../parts/page";
import { SourceBar } from "../../controls/source-bar";
import { areasOf } from "../../book/source";
import { useResult } from "../../work/use-work";
import type { WizardProps } from "../wizard";
import { Calibration } from "./calibration";
import { Comparison } from "./comparison";
import { Curves } from "./curves";
import { distortionsSheet, readViews } from "./distortions-sheet";
import type { View } from "./view";
import { ViewList } from "./view-list";
import { workbookNames } from "./workbook-names";

/** Wang comes first, because its curve shows best what a distortion does. */
function nextView(views: readonly View[]): View {
  const unused = [findMeasure("wang")!, ...DISTORTIONS].find(
    ({ name, parameters }) => parameters.length === 1 && views.every(({ choice }) => choice.name !== name),
  );
  return { name: "", choice: exampleOf(unused ?? DISTORTIONS[0]) };
}

export default function DistortionsWizard({ saved }: WizardProps): ReactNode {
  const { workbook, source, measure, setMeasure, goTo } = usePane();
  const [views, setViews] = useState<readonly View[]>(() => {
    const reopened = saved ? readViews(saved) : [];
    if (reopened.length > 0) return reopened;
    return [isDistortion(measure) && measure !== FIRST_MEASURE ? { name: "", choice: measure } : nextView([])];
  });
  const [selected, setSelected] = useState(0);
  // A parameter meets its target only on the table that it was calibrated on, as its cells then stood.
  const basis = source && JSON.stringify([areasOf(source), source.options]);
  const [calibratedOn, setCalibratedOn] = useState({ basis, area: source?.area });
  if (basis !== calibratedOn.basis || source?.area !== calibratedOn.area) {
    setCalibratedOn({ basis, area: source?.area });
    setViews(views.map(({ name, choice }) => ({ name, choice })));
  }
  const view = views[selected];
  const change = (changed: Partial<View>): void =>
    setViews((all) => all.map((other) => (other === view ? { ...other, ...changed } : other)));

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
    setMeasure(view.choice);
    goTo("allocate");
  }

  const footer = (
    <InsertSheet
      label="Save to a sheet"
      appearance="secondary"
      disabled={curves.length < views.length}
      build={(work) => distortionsSheet(workbook, views, source, work)}
    >
      <Button appearance="primary" disabled={!current} onClick={allocateWithIt}>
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
        {source && <Comparison source={source} views={views} />}
        <Fold title="Calibrate to a target" startOpen={Boolean(view.target)}>
          {source ? (
            <Calibration key={selected} source={source} view={view} onChange={change} />
          ) : (
            <Hint>
              <Link inline onClick={() => goTo("data")}>
                Choose your scenarios
              </Link>{" "}
              first.
            </Hint>
          )}
        </Fold>
        <Fold title="Give it a name">
          <NameField views={views} selected={selected} onChange={(name) => change({ name })} />
        </Fold>
      </Page>
    </>
  );
}

interface NameProps {
  readonly views: readonly View[];
  readonly selected: number;
  readonly onChange: (name: string) => void;
}

function NameField({ views, selected, onChange }: NameProps): ReactNode {
  const { workbook } = usePane();
  const inUse = useResult(useCallback(() => workbook.namedRanges(), [workbook]));
  const saveAs = workbookNames(views, inUse.value?.map(({ name }) => name) ?? [])[selected];
  return (
    <Field label="Name" hint={`It will be saved as ${saveAs}, for formulas and the other wizards to use.`}>
      <Input
        value={views[selected].name}
        placeholder="Board view"
        onFocus={inUse.retry}
        onChange={(_, { value }) => onChange(value)}
      />
    </Field>
  );
}
