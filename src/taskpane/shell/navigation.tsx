import {
  makeStyles,
  Menu,
  MenuButton,
  MenuItem,
  MenuList,
  MenuPopover,
  MenuTrigger,
  mergeClasses,
  Button,
  tokens,
} from "@fluentui/react-components";
import type { ReactNode } from "react";
import { WIZARDS } from "../wizards/list";

const [MAIN_WIZARDS, MORE_WIZARDS] = [WIZARDS.slice(0, 3), WIZARDS.slice(3)];

const useStyles = makeStyles({
  bar: { display: "flex", padding: "0 4px 0 10px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  tab: {
    position: "relative",
    minWidth: 0,
    height: "40px",
    padding: "0 6px",
    flexShrink: 0,
    whiteSpace: "nowrap",
    fontWeight: tokens.fontWeightRegular,
  },
  current: {
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightSemibold,
    "::before": {
      content: '""',
      position: "absolute",
      inset: "auto 6px 0",
      borderBottom: `3px solid ${tokens.colorCompoundBrandStroke}`,
      borderRadius: "2px",
    },
  },
  more: { marginLeft: "auto", flexShrink: 1 },
});

interface Props {
  readonly current: string;
  readonly onChoose: (wizard: string) => void;
}

/** A tab for each main wizard, and a menu of the rest that takes the name of the one in use. */
export function Navigation({ current, onChoose }: Props): ReactNode {
  const styles = useStyles();
  const fromMenu = MORE_WIZARDS.find(({ id }) => id === current);
  return (
    <nav className={styles.bar} aria-label="Wizards">
      {MAIN_WIZARDS.map(({ id, title, summary }) => (
        <Button
          key={id}
          appearance="transparent"
          className={mergeClasses(styles.tab, id === current && styles.current)}
          aria-current={id === current ? "page" : undefined}
          title={summary}
          onClick={() => onChoose(id)}
        >
          {title}
        </Button>
      ))}
      <Menu inline positioning="below-end">
        <MenuTrigger disableButtonEnhancement>
          <MenuButton
            appearance="transparent"
            className={mergeClasses(styles.tab, styles.more, fromMenu && styles.current)}
            aria-label={fromMenu && `More: ${fromMenu.title}`}
            aria-current={fromMenu && "page"}
          >
            {fromMenu?.title ?? "More"}
          </MenuButton>
        </MenuTrigger>
        <MenuPopover style={{ zIndex: 2 }}>
          <MenuList>
            {MORE_WIZARDS.map(({ id, title, summary, icon: Icon }) => (
              <MenuItem key={id} icon={<Icon />} subText={summary} onClick={() => onChoose(id)}>
                {title}
              </MenuItem>
            ))}
          </MenuList>
        </MenuPopover>
      </Menu>
    </nav>
  );
}
