import { makeStyles, ToggleButton, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { CopyValues } from "./copy/copy-values";
import { Explain } from "./explain/explain";
import { Rebuild } from "./rebuild/rebuild";
import { Repair } from "./repair/repair";

const TOOLS = { Rebuild, Copy: CopyValues, Explain, Repair };

const useStyles = makeStyles({
  tools: {
    display: "flex",
    gap: "4px",
    padding: "6px 16px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "> *": { flex: 1 },
  },
});

export default function AuditWizard(): ReactNode {
  const styles = useStyles();
  const [tool, setTool] = useState<keyof typeof TOOLS>("Rebuild");
  const Tool = TOOLS[tool];
  return (
    <>
      <div className={styles.tools} role="group" aria-label="Audit tools">
        {(Object.keys(TOOLS) as (typeof tool)[]).map((name) => (
          <ToggleButton
            key={name}
            size="small"
            shape="circular"
            appearance={name === tool ? "primary" : "subtle"}
            checked={name === tool}
            onClick={() => setTool(name)}
          >
            {name}
          </ToggleButton>
        ))}
      </div>
      <Tool />
    </>
  );
}
