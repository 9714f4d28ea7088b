import { type BrandVariants, createDarkTheme, createLightTheme, type Theme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

/** A ramp around Excel's own green, at 80. */
const GREEN: BrandVariants = {
  10: "#03160c",
  20: "#052912",
  30: "#073618",
  40: "#094624",
  50: "#0a5325",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#218d51",
  100: "#37a660",
  110: "#55b17e",
  120: "#60bd82",
  130: "#86cda0",
  140: "#a0d8b9",
  150: "#caead8",
  160: "#e7f5ed",
};

export const THEMES: Record<"light" | "dark", Theme> = {
  light: createLightTheme(GREEN),
  dark: { ...createDarkTheme(GREEN), colorBrandForeground1: GREEN[120], colorBrandForegroundLink: GREEN[120] },
};

const DARK_SCHEME = "(prefers-color-scheme: dark)";

function officeBackground(): string {
  try {
    return Office.context.officeTheme.bodyBackgroundColor;
  } catch {
    // The playground has no Office. In some hosts officeTheme is undefined, and in others reading it throws.
    return "";
  }
}

function currentScheme(): "light" | "dark" {
  const channels = /([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(officeBackground())?.slice(1);
  const dark = channels
    ? channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128
    : matchMedia(DARK_SCHEME).matches;
  return dark ? "dark" : "light";
}

/** Excel has no event for a change of theme, so we look again whenever the pane gets the focus. */
function subscribe(listener: () => void): () => void {
  const stop = new AbortController();
  matchMedia(DARK_SCHEME).addEventListener("change", listener, stop);
  addEventListener("focus", listener, stop);
  return () => stop.abort();
}

export function useColorScheme(): "light" | "dark" {
  return useSyncExternalStore(subscribe, currentScheme);
}
