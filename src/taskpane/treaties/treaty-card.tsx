import {
  Button,
  Dropdown,
  Field,
  Input,
  makeStyles,
  Option,
  Select,
  Textarea,
  tokens,
} from "@fluentui/react-components";
import { Delete16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { countOf } from "../parts/numbers";
import { SideBySide, Stack } from "../parts/page";
import { draftName, placeOfUnit, termsOfDraft, type TreatyDraft, type TreatyUse, type UnitRef } from "./drafts";
import { slipInWords } from "./slip-words";

const useStyles = makeStyles({
  card: {
    padding: "6px 12px 12px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  top: { display: "flex", alignItems: "center", gap: "8px" },
  name: { flex: 1, minWidth: 0, "& input": { paddingLeft: 0, fontWeight: tokens.fontWeightSemibold } },
  covers: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
});

const EXAMPLES: Record<TreatyUse, readonly [placeholder: string, others: string]> = {
  gradient: ["10m xs 5m", "30% quota share, 50% of 10m xs 5m, 1 in 10 to 1 in 100, or 30% xs 120% of mean"],
  years: ["10m xs 5m, premium 1.2m", "30% quota share, 50% of 10m xs 5m, or 30% xs 120% of mean"],
  events: [
    "20m xs 10m per event, 1 reinstatement at 100%, premium 2.4m",
    "30% quota share, or 40m xs 90m per year. Add AAD 5m, annual limit 60m, franchise 12m or 90% placed as needed",
  ],
};

export type DraftChange = (change: Partial<TreatyDraft>) => void;

interface Props {
  readonly draft: TreatyDraft;
  readonly place: number;
  readonly units: readonly UnitRef[];
  readonly scale: number;
  readonly use: TreatyUse;
  readonly onChange: DraftChange;
  readonly onRemove?: () => void;
  /** Small fields to stand beside the covered units. */
  readonly children?: ReactNode;
}

export function TreatyCard({ draft, place, units, scale, use, onChange, onRemove, children }: Props): ReactNode {
  const styles = useStyles();
  // A slip is not at fault while it is being typed.
  const [typing, setTyping] = useState(false);
  const terms = termsOfDraft(draft, scale, use);
  const problem = typeof terms === "string" && draft.slip.trim() ? terms : undefined;
  const fault = typing ? undefined : problem;
  const [placeholder, others] = EXAMPLES[use];
  const covers = draft.covers.map((unit) => units[placeOfUnit(units, unit)] ?? unit);
  // A unit of an earlier table stays on offer, so that it can be taken off.
  const offered = [...new Set([...units, ...covers])];
  return (
    <div className={styles.card} role="group" aria-label={`Treaty ${place + 1}`}>
      <Stack>
        <div className={styles.top}>
          <Input
            className={styles.name}
            appearance="underline"
            aria-label="Name"
            placeholder={`Treaty ${place + 1}`}
            value={draft.name}
            onChange={(_, { value }) => onChange({ name: value })}
          />
          {onRemove && (
            <Button
              size="small"
              appearance="subtle"
              icon={<Delete16Regular />}
              aria-label={`Remove ${draftName(draft, place)}`}
              onClick={onRemove}
            />
          )}
        </div>
        <Field
          label="Terms"
          validationMessage={fault}
          hint={fault ? undefined : typeof terms === "string" ? (problem ?? `Or ${others}.`) : slipInWords(terms)}
        >
          <Textarea
            autoComplete="off"
            spellCheck={false}
            rows={Math.max(1, Math.ceil((draft.slip || placeholder).length / 36))}
            textarea={{ style: { minHeight: 0 } }}
            placeholder={placeholder}
            value={draft.slip}
            onFocus={() => setTyping(true)}
            onBlur={() => setTyping(false)}
            onKeyDown={(event) => {
              setTyping(event.key !== "Enter");
              if (event.key === "Enter") event.preventDefault();
            }}
            onChange={(_, { value }) => onChange({ slip: value, rowFault: undefined })}
          />
        </Field>
        <SideBySide>
          <Field label="Covers" size="small">
            <Dropdown
              multiselect
              inlinePopup
              size="small"
              style={{ minWidth: 0 }}
              positioning={{ matchTargetSize: undefined, autoSize: false, fallbackPositions: ["above-start"] }}
              listbox={{ style: { zIndex: 1, width: 290, maxHeight: 240 } }}
              button={{
                children: (
                  <span className={styles.covers}>
                    {covers.length > 1 ? countOf(covers.length, "unit") : (covers[0]?.name ?? "All units")}
                  </span>
                ),
              }}
              selectedOptions={covers.map((unit) => String(offered.indexOf(unit)))}
              onOptionSelect={(_, { selectedOptions }) =>
                onChange({
                  covers: selectedOptions.map((k) => offered[Number(k)]).map(({ id, name }) => ({ id, name })),
                })
              }
            >
              {offered.map(({ name }, k) => (
                <Option key={k} value={String(k)}>
                  {name}
                </Option>
              ))}
            </Dropdown>
          </Field>
          {children}
        </SideBySide>
      </Stack>
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly value: string;
  /** Each option's text, by its value. */
  readonly options: readonly (readonly [value: string, text: string])[];
  readonly onChange: (value: string) => void;
}

/** A small list to choose from, for a card. */
export function CardChoice({ label, value, options, onChange }: ChoiceProps): ReactNode {
  return (
    <Field label={label} size="small">
      <Select
        size="small"
        style={{ minWidth: 0 }}
        select={{ style: { minWidth: 0 } }}
        value={value}
        onChange={(_, data) => onChange(data.value)}
      >
        {options.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}
