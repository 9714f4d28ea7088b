import { Button, makeStyles, ToggleButton } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { SERIES_COLORS } from "../../parts/figure";
import { captionOf, type DistortionView } from "./view";

const useStyles = makeStyles({
  list: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", gap: "2px" },
  view: { justifyContent: "start", gap: "8px", overflow: "hidden", whiteSpace: "nowrap" },
  key: { flex: "0 0 14px", height: "4px", borderRadius: "2px" },
});

interface Props {
  readonly views: readonly DistortionView[];
  readonly selected: number;
  readonly onSelect: (index: number) => void;
  readonly onRemove: (index: number) => void;
}

/** The plots' legend, which also picks the distortion to edit. */
export function ViewList({ views, selected, onSelect, onRemove }: Props): ReactNode {
  const styles = useStyles();
  return (
    <div className={styles.list} role="group" aria-label="Distortions compared">
      {views.flatMap((view, k) => [
        <ToggleButton
          key={k}
          size="small"
          appearance="subtle"
          className={styles.view}
          checked={k === selected}
          onClick={() => onSelect(k)}
        >
          <span className={styles.key} style={{ backgroundColor: SERIES_COLORS[k] }} />
          {captionOf(view)}
        </ToggleButton>,
        <Button
          key={`remove ${k}`}
          size="small"
          appearance="subtle"
          icon={<Dismiss16Regular />}
          aria-label={`Remove ${captionOf(view)}`}
          onClick={() => onRemove(k)}
        />,
      ])}
    </div>
  );
}
