import { Button, Select, Text } from "@fluentui/react-components";
import { type ReactNode, useCallback } from "react";
import { usePane, useSetting } from "../../controls/pane";
import { DataTable } from "../../parts/data-table";
import { NumberInput } from "../../parts/number-field";
import { amountFormat, percent } from "../../parts/numbers";
import { Fold, Hint, Section } from "../../parts/page";
import { headed, type Report } from "../../reports/report";
import { useResult, type Work } from "../../work/use-work";
import { CorrelationFields } from "./correlation-fields";
import { DescribeFrame, type ModeProps } from "./describe-frame";
import { MemberList } from "./member-list";
import { newMember, UNCORRELATED } from "./members";
import {
  allocateFormula,
  type FormulaFigures,
  formulaSheet,
  type Module,
  type Modules,
  modulesProblem,
  STANDARD_FORMULA,
} from "./standard-formula";

interface LevelProps {
  /** What one member is, and what its correlations are called. */
  readonly noun: string;
  readonly label: string;
  readonly level: Modules;
  readonly onChange: (level: Modules) => void;
}

function withAnother({ members, correlations }: Modules, stem: string): Modules {
  const member = newMember(members, correlations, `${stem} ${members.length + 1}`);
  return { members: [...members, { ...member, capital: null }], correlations };
}

function LevelFields({ noun, label, level, onChange }: LevelProps): ReactNode {
  return (
    <>
      <MemberList
        noun={noun}
        isOneLine
        members={level.members}
        onChange={(members) => onChange({ ...level, members })}
        fields={({ name, capital, parts }, set) =>
          parts ? (
            <Hint>From its parts</Hint>
          ) : (
            <NumberInput
              label={`Capital of ${name}`}
              placeholder="Capital"
              value={capital}
              onChange={(value) => set({ capital: value })}
            />
          )
        }
      />
      <Button onClick={() => onChange(withAnother(level, noun[0].toUpperCase() + noun.slice(1)))}>Add a {noun}</Button>
      <CorrelationFields
        label={label}
        members={level.members}
        value={level.correlations}
        onChange={(correlations) => onChange({ ...level, correlations })}
      />
    </>
  );
}

export function FormulaMode(props: ModeProps): ReactNode {
  const { workbook } = usePane();
  const [modules, setModules] = useSetting(STANDARD_FORMULA);
  const unready = modulesProblem(modules);
  const allocate = useCallback((work: Work) => allocateFormula(modules, work), [modules]);
  const allocating = useResult(unready ? null : allocate);
  // A module whose last part is removed has a capital of its own again.
  const setParts = (module: Module, parts: Modules): void =>
    setModules({
      ...modules,
      members: modules.members.map((other) =>
        other === module ? { ...module, parts: parts.members.length > 0 ? parts : undefined } : other,
      ),
    });
  const whole = modules.members.filter(({ parts }) => !parts);
  const split = (module: Module): void =>
    setParts(module, withAnother(withAnother({ members: [], correlations: UNCORRELATED }, module.name), module.name));

  return (
    <DescribeFrame
      {...props}
      unready={unready}
      preview={allocating}
      doing="Allocating"
      label="Insert as live formulas"
      sheet={(figures) => formulaSheet(workbook, figures)}
      results={(figures, stale) => <FormulaResults figures={figures} stale={stale} />}
    >
      <Section title="Modules">
        <Hint>Each one's stand-alone capital. The modules and correlations start as Solvency II's basic ones.</Hint>
        <LevelFields noun="module" label="Correlation" level={modules} onChange={setModules} />
      </Section>
      {modules.members.map(
        (module) =>
          module.parts && (
            <Fold key={module.id} title={`Parts of ${module.name}`} startOpen>
              <LevelFields
                noun={`${module.name} part`}
                label={`${module.name} correlation`}
                level={module.parts}
                onChange={(parts) => setParts(module, parts)}
              />
            </Fold>
          ),
      )}
      {whole.length > 0 && (
        <Select
          aria-label="Split a module into parts"
          value=""
          onChange={(_, { value }) => split(whole[Number(value)])}
        >
          <option value="" disabled>
            Split a module into parts
          </option>
          {whole.map(({ id, name }, k) => (
            <option key={id} value={k}>
              {name}
            </option>
          ))}
        </Select>
      )}
    </DescribeFrame>
  );
}

function FormulaResults({ figures, stale }: { readonly figures: FormulaFigures; readonly stale: boolean }): ReactNode {
  const { top, parts } = figures;
  const [alone, together] = ["Stand-alone", "Allocated"].map((line) => Number(top.cells(line).at(-1)));
  const amount = amountFormat([alone]);
  const table = (title: string, report: Report): ReactNode => (
    <DataTable
      key={title}
      label={title}
      stale={stale}
      columns={headed(title, "Alone", "Allocated", "Saved")}
      {...report.down(report.labels)}
    />
  );
  return (
    <Section title="The allocation">
      <Text as="p" style={{ margin: 0 }} role="status">
        Together the modules need {amount(together)}
        {alone > 0 && `, which is ${percent(1 - together / alone)} less than the ${amount(alone)} that they need apart`}
        .
      </Text>
      {table("By module", top)}
      {parts.map((report, k) => report && table(`Within ${top.names[k]}`, report))}
    </Section>
  );
}
