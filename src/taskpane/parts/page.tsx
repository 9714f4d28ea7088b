import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { ChevronRight16Regular } from "@fluentui/react-icons";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";

const stack = {
  display: "grid",
  gridTemplateColumns: "minmax(0, 1fr)",
  gridAutoRows: "max-content",
  alignContent: "start",
  gap: "10px",
} as const;

const useStyles = makeStyles({
  page: { display: "flex", flexDirection: "column", flex: 1, minHeight: 0 },
  body: { ...stack, position: "relative", gap: "16px", flex: 1, padding: "14px 16px 20px", overflowY: "auto" },
  header: { ...stack, gap: "2px" },
  titleLine: { display: "flex", justifyContent: "space-between", alignItems: "baseline" },
  title: { ...typographyStyles.subtitle2, margin: 0, outlineStyle: "none" },
  footer: { ...stack, gap: "8px", padding: "10px 16px", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  stack,
  heading: { ...typographyStyles.body1Strong, margin: 0 },
  hint: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
  row: { display: "flex", gap: "8px", alignItems: "start", "> *": { flex: 1, minWidth: 0 } },
  fold: {
    paddingTop: "12px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    "&[open] > summary": { marginBottom: "10px" },
    "&[open] > summary > svg": { transform: "rotate(90deg)" },
  },
  summary: {
    ...typographyStyles.body1Strong,
    display: "flex",
    alignItems: "center",
    gap: "6px",
    cursor: "pointer",
    "::-webkit-details-marker": { display: "none" },
  },
});

interface Titled {
  readonly title: string;
  readonly children?: ReactNode;
}

interface PageProps extends Titled {
  /** A sentence on what the wizard is for. */
  readonly intro?: string;
  /** A link beside the title. */
  readonly action?: ReactNode;
  /** Stays in view below the page, for its main button. */
  readonly footer?: ReactNode;
}

/** The frame of a wizard. */
export function Page({ title, intro, action, footer, children }: PageProps): ReactNode {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that led here has gone with its page, and would leave the keyboard nowhere.
  useEffect(() => {
    const { activeElement, body } = document;
    const lost = activeElement === body || activeElement?.getClientRects().length === 0;
    if (lost && document.hasFocus()) heading.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <div className={styles.page}>
      <div className={styles.body}>
        <div className={styles.header}>
          <div className={styles.titleLine}>
            <h1 ref={heading} tabIndex={-1} className={styles.title}>
              {title}
            </h1>
            {action}
          </div>
          {intro && <Hint>{intro}</Hint>}
        </div>
        {children}
      </div>
      {footer && <div className={styles.footer}>{footer}</div>}
    </div>
  );
}

export function Section({ title, children }: Titled): ReactNode {
  const styles = useStyles();
  const id = useId();
  return (
    <section className={styles.stack} aria-labelledby={id}>
      <h2 id={id} className={styles.heading}>
        {title}
      </h2>
      {children}
    </section>
  );
}

/** A section that opens on demand. Its children exist only while it is open, so they do no work before. */
export function Fold({ title, startOpen = false, children }: Titled & { readonly startOpen?: boolean }): ReactNode {
  const styles = useStyles();
  const [open, setOpen] = useState(startOpen);
  return (
    <details className={styles.fold} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className={styles.summary}>
        <ChevronRight16Regular />
        {title}
      </summary>
      {open && <Stack>{children}</Stack>}
    </details>
  );
}

/** Children one above another. */
export function Stack({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className={useStyles().stack}>{children}</div>;
}

/** Children side by side, in equal widths. */
export function SideBySide({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

/** A quiet sentence of explanation. */
export function Hint({ children }: { readonly children: ReactNode }): ReactNode {
  return <p className={useStyles().hint}>{children}</p>;
}
