import { Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { amountFormat, type NumberFormat } from "./numbers";

const LONG_NAME = 9;
const BRIEF_ROWS = 12;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  stale: { opacity: 0.6, transitionProperty: "opacity", transitionDelay: "0.4s" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "5px 0 5px 8px", textAlign: "right" },
    "& td": { whiteSpace: "nowrap" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left" },
    "& thead th": {
      verticalAlign: "bottom",
      fontWeight: tokens.fontWeightRegular,
      color: tokens.colorNeutralForeground3,
      borderBottom: `1px solid ${tokens.colorNeutralStroke1}`,
    },
    "& tbody tr": { borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
    "& tfoot tr > *": { fontWeight: tokens.fontWeightSemibold, borderTop: `1px solid ${tokens.colorNeutralStroke1}` },
  },
  // A name wraps, and is never cut short: long ones often differ only at the end.
  name: { display: "block", maxWidth: "170px" },
  longName: { minWidth: "58px", overflowWrap: "anywhere" },
});

export interface TableColumn {
  readonly heading: string;
  /** By default, numbers are amounts, and all such columns share one format. */
  readonly format?: NumberFormat;
}

interface Props {
  /** The table's accessible name. */
  readonly label: string;
  readonly columns: readonly TableColumn[];
  /** The first cell of each row heads it. */
  readonly rows: readonly (readonly ReactNode[])[];
  readonly total?: readonly ReactNode[];
  /** Fades the figures while new ones are being worked out. */
  readonly stale?: boolean;
  /** Shows only the first rows of a long table, until the user asks for all. */
  readonly brief?: boolean;
}

export function DataTable({ label, columns, rows, total, stale, brief }: Props): ReactNode {
  const styles = useStyles();
  const [whole, setWhole] = useState(false);
  const foldable = brief && rows.length > BRIEF_ROWS + 2;
  const amounts = amountFormat(
    [...rows, total ?? []].flatMap((row) =>
      row.filter((_, k) => !columns[k].format).filter((c) => typeof c === "number"),
    ),
  );
  const line = ([name, ...cells]: readonly ReactNode[], key?: number): ReactNode => (
    <tr key={key}>
      <th scope="row">
        <span
          className={mergeClasses(styles.name, typeof name === "string" && name.length > LONG_NAME && styles.longName)}
        >
          {name}
        </span>
      </th>
      {cells.map((cell, k) => (
        <td key={k}>{typeof cell === "number" ? (columns[k + 1].format ?? amounts)(cell) : cell}</td>
      ))}
    </tr>
  );
  return (
    <div className={mergeClasses(styles.scroller, stale && styles.stale)} tabIndex={columns.length > 4 ? 0 : undefined}>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ heading }, k) => (
              <th key={k} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(foldable && !whole ? rows.slice(0, BRIEF_ROWS) : rows).map(line)}
          {foldable && (
            <tr>
              <td colSpan={columns.length}>
                <Link style={{ fontSize: "inherit" }} onClick={() => setWhole(!whole)}>
                  {whole ? "Show fewer" : `Show ${rows.length - BRIEF_ROWS} more`}
                </Link>
              </td>
            </tr>
          )}
        </tbody>
        {total && <tfoot>{line(total)}</tfoot>}
      </table>
    </div>
  );
}
