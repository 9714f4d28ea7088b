import { Button, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Page, Section } from "../parts/page";
import { QUESTIONS } from "../wizards/list";

const useStyles = makeStyles({
  list: { display: "grid", margin: "-6px -8px -4px" },
  wizard: { justifyContent: "start", padding: "4px 8px", textAlign: "left" },
  title: { flex: "0 0 92px" },
  summary: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3 },
});

/** Every wizard, under the question that it answers. */
export function Questions({ onChoose }: { readonly onChoose: (wizard: string) => void }): ReactNode {
  const styles = useStyles();
  return (
    <Page title="What do you want to know?">
      {QUESTIONS.map(({ text, wizards }) => (
        <Section key={text} title={text}>
          <div className={styles.list}>
            {wizards.map(({ id, title, summary, icon: Icon }) => (
              <Button
                key={id}
                appearance="subtle"
                className={styles.wizard}
                icon={<Icon />}
                onClick={() => onChoose(id)}
              >
                <span className={styles.title}>{title}</span> <span className={styles.summary}>{summary}</span>
              </Button>
            ))}
          </div>
        </Section>
      ))}
    </Page>
  );
}
