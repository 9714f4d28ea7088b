import { Checkbox, Field, Radio, RadioGroup, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Cell } from "../../../cells/cell";
import { usePane, useSource } from "../../controls/pane";
import { Section } from "../../parts/page";
import { areasOf, withHeadings } from "../../book/source";
import { READING_QUESTIONS, withOption } from "../../book/option-words";

export function LossesOrProfits(): ReactNode {
  const source = useSource();
  const { setSource } = usePane();
  return (
    <Section title="Are big numbers bad?">
      <RadioGroup
        aria-label="Are big numbers bad?"
        value={source.options.includes("payoff") ? "payoff" : ""}
        style={{ margin: "-6px -8px" }}
        onChange={(_, { value }) => setSource(withOption(source, value, ["payoff"]))}
      >
        <Radio value="" label="Yes, they are losses or costs" />
        <Radio value="payoff" label="No, they are profits or returns" />
      </RadioGroup>
    </Section>
  );
}

interface Props {
  /** The cells of the table's first row. */
  readonly firstRow: readonly Cell[] | undefined;
}

export function ReadingOptions({ firstRow }: Props): ReactNode {
  const source = useSource();
  const { setSource } = usePane();
  const questions = Object.entries(READING_QUESTIONS).filter(
    ([, answers]) => !answers.rescale || areasOf(source).probs,
  );

  function setHeaded(headed: boolean): void {
    setSource(withHeadings({ ...withOption(source, headed ? "header" : "", ["header"]), headed }, firstRow!));
  }

  return (
    <>
      {questions.map(([question, answers]) => (
        <Field key={question} label={question}>
          <Select
            value={source.options.find((option) => option in answers) ?? ""}
            select={{ style: { minWidth: 0 } }}
            onChange={(_, { value }) => setSource(withOption(source, value, Object.keys(answers)))}
          >
            {Object.entries(answers).map(([word, answer]) => (
              <option key={word} value={word}>
                {answer}
              </option>
            ))}
          </Select>
        </Field>
      ))}
      {firstRow && (!source.headed || source.options.includes("header")) && (
        <Checkbox
          label="The first row holds names, even if they are numbers"
          checked={source.headed}
          onChange={(_, { checked }) => setHeaded(checked === true)}
        />
      )}
    </>
  );
}
