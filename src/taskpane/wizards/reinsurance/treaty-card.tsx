import { Button, Dropdown, Field, Input, makeStyles, Option, Select, tokens } from "@fluentui/react-components";
import { Delete16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { countOf } from "../../parts/numbers";
import { Row, Stack } from "../../parts/page";
import { inWords } from "./slip";
import { type Draft, nameOf, termsOf } from "./treaties";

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

interface Props {
  readonly draft: Draft;
  readonly place: number;
  readonly names: readonly string[];
  readonly unit: number;
  readonly onChange: (change: Partial<Draft>) => void;
  readonly onRemove?: () => void;
}

export function TreatyCard({ draft, place, names, unit, onChange, onRemove }: Props): ReactNode {
  const styles = useStyles();
  // A slip is not at fault while it is being typed.
  const [typing, setTyping] = useState(false);
  const { covers, capUnit, slip } = draft;
  const terms = termsOf(draft, unit);
  const fault = typeof terms === "string" && slip.trim() && !typing ? terms : undefined;
  const help = "Or 30% quota share, 50% of 10m xs 5m, 1 in 10 to 1 in 100, or 30% xs 120% of mean.";
  // A unit of an earlier table stays on offer, so that it can be taken off.
  const offered = (chosen: readonly string[]): string[] => [...new Set([...names, ...chosen])];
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
              aria-label={`Remove ${nameOf(draft, place)}`}
              onClick={onRemove}
            />
          )}
        </div>
        <Field
          label="Terms"
          validationMessage={fault}
          hint={fault ? undefined : typeof terms === "string" ? help : inWords(terms)}
        >
          <Input
            autoComplete="off"
            placeholder="10m xs 5m"
            value={slip}
            onFocus={() => setTyping(true)}
            onBlur={() => setTyping(false)}
            onKeyDown={({ key }) => setTyping(key !== "Enter")}
            onChange={(_, { value }) => onChange({ slip: value })}
          />
        </Field>
        <Row>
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
                    {covers.length > 1 ? countOf(covers.length, "unit") : (covers[0] ?? "All units")}
                  </span>
                ),
              }}
              selectedOptions={[...covers]}
              onOptionSelect={(_, data) => onChange({ covers: data.selectedOptions })}
            >
              {offered(covers).map((name) => (
                <Option key={name}>{name}</Option>
              ))}
            </Dropdown>
          </Field>
          <Field label="Capped at the loss of" size="small">
            <Select
              size="small"
              style={{ minWidth: 0 }}
              select={{ style: { minWidth: 0 } }}
              value={capUnit ?? ""}
              onChange={(_, { value }) => onChange({ capUnit: value || null })}
            >
              <option value="">No cap</option>
              {offered(capUnit ? [capUnit] : []).map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        </Row>
      </Stack>
    </div>
  );
}
