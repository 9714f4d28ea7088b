import { Button, Field, Input, Link } from "@fluentui/react-components";
import { Add20Regular, Delete16Regular } from "@fluentui/react-icons";
import { type ReactNode, useState } from "react";
import { unitNamesOf } from "../../book/source";
import { useSource } from "../../controls/pane";
import { Fold, Hint, Stack } from "../../parts/page";
import { readStressSentence, type StressClause } from "./sentences";
import { currentText, stressDraft, type StressDraft } from "./stressing";

export const EMPTY_STRESS: StressDraft = { text: "", units: {} };

const examplesFor = (names: readonly string[]): string[] => [
  `${names.at(-1)}'s mean rises 10%`,
  "The 1 in 100 becomes 1 in 50",
  `${names[0]} grows 20%`,
  "The TVaR at 99% rises 5%",
  `Bad year: ${names[0]} grows 10% and the book's mean rises 5%`,
];

function howItIsMet(clauses: readonly StressClause[]): string {
  const altering = clauses.filter(({ statistic }) => statistic === "scale" || statistic === "add").length;
  if (altering === clauses.length) return "Changes the losses, and keeps each scenario's probability.";
  return altering > 0
    ? "Changes the losses first, and then the scenarios' probabilities."
    : "Changes the scenarios' probabilities, so related units move too.";
}

interface Props {
  readonly drafts: readonly StressDraft[];
  readonly onChange: (drafts: StressDraft[]) => void;
}

export function StressList({ drafts, onChange }: Props): ReactNode {
  const source = useSource();
  const names = unitNamesOf(source);
  // A sentence is not at fault while it is being typed.
  const [typing, setTyping] = useState<number | null>(null);
  const filled = drafts.filter(({ text }) => text.trim() !== "");
  return (
    <Stack>
      {drafts.map((draft, k) => {
        const text = currentText(draft, source);
        const stress = text.trim() === "" ? undefined : readStressSentence(text, names);
        const remove = (
          <Button
            size="small"
            appearance="transparent"
            icon={<Delete16Regular />}
            aria-label={`Remove stress ${k + 1}`}
            onClick={() => onChange(drafts.filter((_, other) => other !== k))}
          />
        );
        return (
          <Field
            key={k}
            label={`Stress ${k + 1}`}
            validationMessage={typeof stress === "string" && typing !== k ? stress : undefined}
            hint={typeof stress === "object" ? howItIsMet(stress.clauses) : undefined}
          >
            <Input
              autoComplete="off"
              placeholder={examplesFor(names)[0]}
              value={text}
              contentAfter={drafts.length > 1 ? remove : undefined}
              onFocus={() => setTyping(k)}
              onBlur={() => setTyping(null)}
              onChange={(_, { value }) =>
                onChange(drafts.map((other, at) => (at === k ? stressDraft(value, source) : other)))
              }
            />
          </Field>
        );
      })}
      <Button icon={<Add20Regular />} onClick={() => onChange([...drafts, EMPTY_STRESS])}>
        Add a stress
      </Button>
      <Fold title="Examples" startOpen={filled.length === 0}>
        {examplesFor(names).map((example) => (
          <Link key={example} onClick={() => onChange([...filled, stressDraft(example, source)])}>
            {example}
          </Link>
        ))}
        <Hint>
          Also “the chance of passing 500 doubles”, “the 1 in 200 becomes 900” and “{names[0]} loses another 5”. Amounts
          are losses, in the table's own units.
        </Hint>
      </Fold>
    </Stack>
  );
}
