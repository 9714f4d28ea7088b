import { Button, Field, Input, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { describe, measureLabel, problemWith } from "../../book/choice";
import { readEntry } from "../../parts/entry";
import { Notice } from "../../parts/notice";
import { NumberField } from "../../parts/number-field";
import { Hint } from "../../parts/page";
import type { Source } from "../../book/source";
import { useAction } from "../../work/use-work";
import { PreviewStatus } from "../../controls/findings";
import { calibrate } from "./calibrate";
import type { Target, DistortionView } from "./view";

/** A level stays text, which is how a function tells it from an amount. */
function assetsFrom(text: string): number | string | null {
  const amount = readEntry(text);
  return /%|in/i.test(text) || Number.isNaN(amount) ? text.trim() : amount;
}

interface Props {
  readonly source: Source;
  readonly view: DistortionView;
  /** Its target, if it has one, is met on the table as it now stands. */
  readonly isMet: boolean;
  readonly onChange: (change: Partial<DistortionView>) => void;
}

export function Calibration({ source, view: { choice, target }, isMet, onChange }: Props): ReactNode {
  const [wanted, setWanted] = useState<Target["kind"]>(target?.kind ?? "amount");
  const [amount, setAmount] = useState(target?.kind === "amount" ? target.value : null);
  const [rate, setRate] = useState<number | null>(target?.kind === "return" ? target.value : 0.1);
  const [assets, setAssets] = useState(target?.kind === "return" ? String(target.assets ?? "") : "");
  const solving = useAction();
  const { parameters, tabular, title } = describe(choice);
  if (tabular || parameters.length === 0) {
    return <Hint>{title} has no single parameter to solve for. Choose another family, such as Wang.</Hint>;
  }
  const kind = parameters.length > 1 ? "amount" : wanted;
  const value = (kind === "amount" ? amount : rate) ?? NaN;
  const next: Target = kind === "amount" ? { kind, value } : { kind, value, assets: assetsFrom(assets) };
  const termsOf = (of: Target): string => `${of.kind} ${of.value} ${(of.kind === "return" && of.assets) || ""}`;

  function solve(): void {
    solving.run(async (work) => onChange({ choice: await calibrate(source, choice, next, work), target: next }));
  }

  return (
    <>
      <Field label={`Find the ${parameters[0].symbol} that gives`}>
        <RadioGroup value={kind} onChange={(_, data) => setWanted(data.value as Target["kind"])}>
          <Radio value="amount" label="An amount of capital" />
          <Radio value="return" label="A return on capital" disabled={parameters.length > 1} />
        </RadioGroup>
      </Field>
      {kind === "amount" ? (
        <NumberField
          key={kind}
          label="Target amount"
          hint="The risk of the whole book, such as its booked capital."
          value={amount}
          onChange={setAmount}
        />
      ) : (
        <>
          <NumberField key={kind} label="Target return" percent value={rate} onChange={setRate} />
          <Field label="Assets" hint="An amount, or a level such as 1 in 200.">
            <Input placeholder="The largest total" value={assets} onChange={(_, data) => setAssets(data.value)} />
          </Field>
        </>
      )}
      <Button
        disabled={!Number.isFinite(value) || Boolean(problemWith(choice))}
        disabledFocusable={solving.busy}
        onClick={solve}
      >
        Calibrate
      </Button>
      {target && (
        <Button onClick={() => onChange({ target: undefined })}>Drop the target, and keep the parameter</Button>
      )}
      <PreviewStatus work={solving} label="Calibrating" />
      {target &&
        isMet &&
        !solving.busy &&
        !solving.error &&
        (termsOf(target) === termsOf(next) ? (
          <Notice intent="success">Calibrated: {measureLabel(choice)}.</Notice>
        ) : (
          <Notice intent="warning">The earlier target still applies. Press Calibrate to use this one.</Notice>
        ))}
    </>
  );
}
