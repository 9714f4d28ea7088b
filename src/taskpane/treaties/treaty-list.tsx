import { Button, Field, Select, Textarea } from "@fluentui/react-components";
import { Add16Regular, ClipboardPaste16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { SideBySide, Stack } from "../parts/page";
import { paneMessage } from "../work/wording";
import { blankDraft, type TreatyDraft, type TreatySet, type TreatyUse, type UnitRef } from "./drafts";
import { draftsFromRows, pastedRows } from "./drafts-from-rows";
import { isScaled } from "./slip-numbers";
import { type DraftChange, TreatyCard } from "./treaty-card";

const SCALES = { "Whole amounts": 1, Thousands: 1e3, Millions: 1e6, Billions: 1e9 };

interface Props {
  readonly value: TreatySet;
  readonly onChange: (value: TreatySet) => void;
  readonly units: readonly UnitRef[];
  readonly use: TreatyUse;
  /** A card's further fields. */
  readonly fields: (draft: TreatyDraft, onChange: DraftChange) => ReactNode;
}

/** A card for each treaty, with ways to add more. */
export function TreatyList({ value, onChange, units, use, fields }: Props): ReactNode {
  const { drafts, scale } = value;
  const [pasted, setPasted] = useState<{ text: string; fault?: string }>();
  const setDrafts = (next: readonly TreatyDraft[]): void => onChange({ scale, drafts: next });

  function addPasted(text: string): void {
    const kept = drafts.filter(({ name, slip }) => name || slip);
    try {
      const added = draftsFromRows(pastedRows(text), units, scale, use);
      setDrafts([...kept, ...added.map((draft, k) => ({ ...draft, key: blankDraft(drafts).key + k }))]);
      setPasted(undefined);
    } catch (error) {
      setPasted({ text, fault: paneMessage(error) });
    }
  }

  return (
    <Stack>
      {drafts.map((draft, place) => {
        const change: DraftChange = (part) =>
          setDrafts(drafts.map((other) => (other === draft ? { ...draft, ...part } : other)));
        const onRemove = drafts.length > 1 ? () => setDrafts(drafts.filter((other) => other !== draft)) : undefined;
        return (
          <TreatyCard key={draft.key} {...{ draft, place, units, scale, use, onRemove }} onChange={change}>
            {fields(draft, change)}
          </TreatyCard>
        );
      })}
      {pasted ? (
        <>
          <Field
            label="A table of treaties"
            hint={
              pasted.fault
                ? undefined
                : "Copy it from a sheet, with its headings: Name, Covers, Attach, Limit, Share and so on."
            }
            validationMessage={pasted.fault}
          >
            <Textarea autoFocus rows={4} value={pasted.text} onChange={(_, data) => setPasted({ text: data.value })} />
          </Field>
          <SideBySide>
            <Button onClick={() => setPasted(undefined)}>Cancel</Button>
            <Button disabled={!pasted.text.trim()} onClick={() => addPasted(pasted.text)}>
              Add these treaties
            </Button>
          </SideBySide>
        </>
      ) : (
        <SideBySide>
          <Button icon={<Add16Regular />} onClick={() => setDrafts([...drafts, blankDraft(drafts)])}>
            Add a treaty
          </Button>
          <Button icon={<ClipboardPaste16Regular />} onClick={() => setPasted({ text: "" })}>
            Paste a table
          </Button>
        </SideBySide>
      )}
      {drafts.some(({ slip }) => isScaled(slip)) && (
        <Field label="The table's amounts are in">
          <Select value={scale} onChange={(_, data) => onChange({ drafts, scale: Number(data.value) })}>
            {Object.entries(SCALES).map(([label, size]) => (
              <option key={size} value={size}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      )}
    </Stack>
  );
}
