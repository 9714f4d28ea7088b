import { Button, Field, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Setting } from "../../book/memory";
import type { Source } from "../../book/source";
import { PreviewStatus } from "../../controls/findings";
import { InsertSheet } from "../../controls/insert-sheet";
import { useSetting } from "../../controls/pane";
import { Hint, Page } from "../../parts/page";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { WorkState } from "../../work/use-work";

const MODES = {
  units: "A mean and a volatility for each unit",
  formula: "The standard formula's capital",
  tables: "Tables that were simulated apart",
};
export type Mode = keyof typeof MODES;
export const DESCRIBE_MODE: Setting<Mode> = { key: "describe.mode", initial: "units" };

export interface ModeProps {
  /** Hands over a table that is on a sheet. */
  readonly onImport: (source: Source) => void;
  readonly onBack?: () => void;
}

interface Props<Figures> extends ModeProps {
  readonly children: ReactNode;
  readonly unready: string | undefined;
  readonly preview: WorkState<Figures>;
  readonly doing: string;
  readonly results: (figures: Figures, isStale: boolean) => ReactNode;
  /** The text of the button that writes the sheet. */
  readonly label: string;
  readonly sheet: (figures: Figures) => Promise<SheetBuilder>;
  readonly onInserted?: () => void;
}

/** What the three starting points share. They need no scenario table, so this is not a `ReportPage`. */
export function DescribeFrame<Figures>(props: Props<Figures>): ReactNode {
  const { children, unready, preview, doing, results, label, sheet, onInserted, onBack } = props;
  const [mode, setMode] = useSetting(DESCRIBE_MODE);
  const footer = (
    <>
      {unready && <Hint>{unready}</Hint>}
      <InsertSheet
        label={label}
        disabled={!preview.busy && preview.value === undefined}
        waiting={preview.busy}
        build={() => sheet(preview.value!)}
        onInserted={onInserted}
      >
        {onBack && <Button onClick={onBack}>Back</Button>}
      </InsertSheet>
    </>
  );
  return (
    <Page title="Start without a simulation" footer={footer}>
      <Field label="What do you have?">
        <Select value={mode} onChange={(_, { value }) => setMode(value as Mode)}>
          {Object.entries(MODES).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </Select>
      </Field>
      {children}
      <PreviewStatus work={preview} label={doing} />
      {preview.value !== undefined && results(preview.value, preview.busy)}
    </Page>
  );
}
