import { makeStyles, tokens } from "@fluentui/react-components";
import { plot, type PlotOptions } from "@observablehq/plot";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";

/** Colours for series, which suit both themes. The first is the pane's own. */
export const SERIES_COLORS = [
  tokens.colorCompoundBrandBackground,
  tokens.colorPaletteBlueBorderActive,
  tokens.colorPaletteDarkOrangeBorderActive,
  tokens.colorPaletteBerryBorderActive,
  tokens.colorPaletteMarigoldBorderActive,
  tokens.colorPaletteSteelBorderActive,
];

/** For reference lines, and for marks that stand behind the main ones. */
export const QUIET_COLOR = tokens.colorNeutralStrokeAccessible;

const useStyles = makeStyles({
  legend: { display: "flex", flexWrap: "wrap", gap: "2px 12px", fontSize: tokens.fontSizeBase200 },
  swatch: { display: "inline-block", width: "10px", height: "10px", marginRight: "5px", borderRadius: "2px" },
});

interface Props {
  /** What the plot shows, in a sentence, for a screen reader. */
  readonly label: string;
  /** Observable Plot's options. The width, the font and the colour of the axes are filled in. */
  readonly options: PlotOptions;
  readonly legend?: readonly { readonly name: string; readonly color: string }[];
}

/** A plot as wide as the pane. */
export function Figure({ label, options, legend }: Props): ReactNode {
  const styles = useStyles();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = frame.current!;
    const measure = (): void => setWidth((before) => element.clientWidth || before);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (width === 0) return;
    const style = { font: `11px ${tokens.fontFamilyBase}`, color: tokens.colorNeutralForeground2, overflow: "visible" };
    const drawing = plot({ width, height: 170, style, ...options });
    drawing.setAttribute("aria-hidden", "true");
    frame.current!.replaceChildren(drawing);
  }, [options, width]);

  return (
    <div>
      <div ref={frame} role="img" aria-label={label} />
      {legend && (
        <div className={styles.legend}>
          {legend.map(({ name, color }, k) => (
            <span key={k}>
              <span className={styles.swatch} style={{ backgroundColor: color }} />
              {name}
            </span>
          ))}
        </div>
      )}
    </div>
  );
}
