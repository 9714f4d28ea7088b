import { Button, Field, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { RELATIONS } from "../../../cells/relations";
import { useSource } from "../../controls/pane";
import { writtenFor } from "../../parts/entry";
import { NumberField, NumberInput } from "../../parts/number-field";
import { sum } from "../../parts/numbers";
import { Fold, Hint, SideBySide, Section, Stack } from "../../parts/page";
import { SelectedFigures } from "../selected-figures";
import { type BoxColumn, UnitBoxes } from "../unit-boxes";
import { businessOf, type LimitEntry, type MixEntries } from "./mix-settings";

interface Props {
  readonly settings: MixEntries;
  readonly onChange: (settings: MixEntries) => void;
}

export function MixFields({ settings, onChange }: Props): ReactNode {
  const source = useSource();
  const { isLeastRisk, lower, upper, limits } = settings;
  const set =
    <Key extends keyof MixEntries>(key: Key) =>
    (value: MixEntries[Key]): void =>
      onChange({ ...settings, [key]: value });
  const column = (heading: string, key: "profits" | "business" | "lowers" | "uppers"): BoxColumn => ({
    heading,
    entries: settings[key],
    onChange: set(key),
  });
  const hasOwnBounds = [settings.lowers, settings.uppers].some((own) =>
    Object.values(own).some((bound) => bound !== null),
  );

  function addLimit(): void {
    const business = businessOf(source, settings);
    const counts = business ? settings.business : {};
    set("limits")([
      ...limits,
      {
        name: business ? "Total business" : "",
        counts,
        relation: RELATIONS[0].words,
        amount: business && sum(business),
      },
    ]);
  }

  return (
    <>
      <SideBySide>
        <Field label="Aim for">
          {/* A target for one aim would be nonsense for the other. */}
          <Select
            value={isLeastRisk ? "risk" : "profit"}
            onChange={(_, { value }) => onChange({ ...settings, isLeastRisk: value === "risk", target: null })}
          >
            <option value="profit">Most profit</option>
            <option value="risk">Least risk</option>
          </Select>
        </Field>
        <NumberField
          label={isLeastRisk ? "Profit at least" : "Capital at most"}
          placeholder="Today's"
          value={settings.target}
          onChange={set("target")}
        />
      </SideBySide>
      <SideBySide>
        <NumberField label="Smallest size" percent value={lower} onChange={set("lower")} />
        <NumberField label="Largest size" percent value={upper} onChange={set("upper")} />
      </SideBySide>
      <Section title="Today's book">
        <Hint>
          Expected profit, after expected losses. Business, such as premium, is optional: it turns sizes into amounts.
        </Hint>
        <UnitBoxes
          label="Today's book"
          source={source}
          columns={[column("Profit", "profits"), column("Business", "business")]}
        />
        <SelectedFigures label="Take profits from the selection" argument="profit" onRead={set("profits")} />
      </Section>
      <Fold title="Bounds for single units" startOpen={hasOwnBounds}>
        <UnitBoxes
          label="Bounds"
          source={source}
          columns={[
            { ...column("Smallest", "lowers"), percent: true, placeholder: writtenFor(lower, "rate") },
            { ...column("Largest", "uppers"), percent: true, placeholder: writtenFor(upper, "rate") },
          ]}
        />
      </Fold>
      <Fold title="Limits across units" startOpen={limits.length > 0}>
        <Hint>
          Such as total premium, or exposure to one peril. Give each unit's part at today's size; it scales with the
          unit.
        </Hint>
        {limits.map((limit, k) => (
          <LimitFields
            key={k}
            title={`Limit ${k + 1}`}
            limit={limit}
            onChange={(next) => set("limits")(limits.flatMap((other, at) => (at === k ? (next ?? []) : other)))}
          />
        ))}
        <Button onClick={addLimit}>Add a limit</Button>
      </Fold>
    </>
  );
}

interface LimitProps {
  readonly title: string;
  readonly limit: LimitEntry;
  /** Null removes it. */
  readonly onChange: (limit: LimitEntry | null) => void;
}

function LimitFields({ title, limit, onChange }: LimitProps): ReactNode {
  const source = useSource();
  return (
    <Stack>
      <Field label={title}>
        <Input
          placeholder="Its name"
          value={limit.name}
          onChange={(_, { value }) => onChange({ ...limit, name: value })}
        />
      </Field>
      <UnitBoxes
        label={`${title}, by unit`}
        source={source}
        columns={[
          { heading: `${title}: part`, entries: limit.counts, onChange: (counts) => onChange({ ...limit, counts }) },
        ]}
      />
      <SideBySide>
        <Select
          aria-label={`${title}: relation`}
          value={limit.relation}
          onChange={(_, { value }) => onChange({ ...limit, relation: value })}
        >
          {RELATIONS.map(({ words }) => (
            <option key={words}>{words}</option>
          ))}
        </Select>
        <NumberInput
          label={`${title}: amount`}
          size="medium"
          placeholder="Amount"
          value={limit.amount}
          onChange={(amount) => onChange({ ...limit, amount })}
        />
      </SideBySide>
      <Button size="small" appearance="subtle" onClick={() => onChange(null)}>
        Remove {title.toLowerCase()}
      </Button>
    </Stack>
  );
}
