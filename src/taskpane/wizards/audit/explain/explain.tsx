import { Link, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, useCallback, useEffect } from "react";
import { spanAddress } from "../../../../workbook/address";
import { usePane } from "../../../controls/pane";
import { Notice } from "../../../parts/notice";
import { Hint, Page, Section, Stack } from "../../../parts/page";
import { sourceLabel } from "../../../book/source";
import { WorkStatus } from "../../../work/work-status";
import { useSelection } from "../use-selection";
import { explain, type Explanation } from "./explanation";

const code = {
  fontFamily: tokens.fontFamilyMonospace,
  fontSize: tokens.fontSizeBase200,
  overflowWrap: "anywhere",
} as const;

const useStyles = makeStyles({
  cell: {
    display: "grid",
    gap: "4px",
    padding: "10px 12px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  value: { ...typographyStyles.subtitle2, overflowWrap: "anywhere" },
  code,
  args: {
    display: "grid",
    gridTemplateColumns: "auto minmax(0, 1fr)",
    gap: "8px 12px",
    margin: 0,
    fontSize: tokens.fontSizeBase200,
    "& dt": { fontWeight: tokens.fontWeightSemibold },
    "& dd": { margin: 0, overflowWrap: "anywhere" },
  },
});

export function Explain(): ReactNode {
  const { workbook } = usePane();
  const explaining = useSelection(useCallback((selected, work) => explain(workbook, selected, work), [workbook]));
  const { retry } = explaining;
  useEffect(() => workbook.onCellsChanged(retry), [workbook, retry]);
  return (
    <Page title="What is in this cell?" intro="Select any cell, or go to it by the Name Box, and this page follows.">
      <WorkStatus work={explaining} label="Reading the cell" />
      {explaining.value && <Explained {...explaining.value} />}
    </Page>
  );
}

function Explained({ cell, value, origin, problem, calls }: Explanation): ReactNode {
  const styles = useStyles();
  const shown =
    typeof value === "number" ? value.toLocaleString("en-US", { maximumSignificantDigits: 10 }) : String(value);
  return (
    <>
      <Stack>
        <div className={styles.cell} role="group" aria-label="The selected cell">
          <Hint>
            {sourceLabel({ area: cell })}
            {origin && origin.cell !== cell && `, which spills from ${spanAddress(origin.cell, false)}`}
          </Hint>
          <span className={styles.value}>{shown || "Empty"}</span>
          {origin && <code className={styles.code}>{origin.formula}</code>}
        </div>
        {problem && <Notice intent="error">{problem}</Notice>}
        {origin && calls.length === 0 && <Hint>This formula calls none of Comeasure's functions.</Hint>}
        {!origin && value !== "" && (
          <Hint>It has no formula of its own, and we found none of ours that spills into it.</Hint>
        )}
      </Stack>
      {calls.map(({ name, description, args }, k) => (
        <Section key={k} title={name}>
          <Hint>
            {description}{" "}
            <Link
              inline
              href={`help/reference.html#${name.toLowerCase()}`}
              target="_blank"
              style={{ fontSize: "inherit" }}
            >
              More on {name}
            </Link>
          </Hint>
          <dl className={styles.args}>
            {args.flatMap((argument) => [
              <dt key={argument.name}>{argument.name}</dt>,
              <dd key={`${argument.name} value`}>
                <code className={styles.code}>{argument.text}</code>
                {argument.value && (
                  <>
                    {" "}
                    is <strong>{argument.value}</strong>
                  </>
                )}
                {argument.meanings.map((meaning, i) => (
                  <Hint key={i}>{meaning}</Hint>
                ))}
              </dd>,
            ])}
          </dl>
        </Section>
      ))}
    </>
  );
}
