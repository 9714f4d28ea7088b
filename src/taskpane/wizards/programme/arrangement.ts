import { folded } from "../../../cells/cell";
import { shown } from "../../../engine/errors";
import { groupedBy } from "../../../engine/programmes/cover-classes";
import type { StatedTreaty, TreatyDraft } from "../../treaties/drafts";
import { isQuotaShareSlip } from "../../treaties/slip-words";

/** Layers whose ends differ by less than this share meet exactly, but for rounding. */
const JOIN_TOLERANCE = 1e-9;

const programmesOf = ({ programmes = "" }: TreatyDraft): string[] =>
  programmes
    .split("+")
    .map((name) => name.trim())
    .filter(Boolean);

/** In order of first mention. */
export function programmeNames(drafts: readonly TreatyDraft[]): string[] {
  return groupedBy(drafts.flatMap(programmesOf), folded).map(([name]) => name);
}

/** A treaty that names no programme is in all. */
export function treatiesIn(treaties: readonly StatedTreaty[], programme: string | undefined): StatedTreaty[] {
  const isIn = (names: string[]): boolean => names.length === 0 || names.map(folded).includes(folded(programme ?? ""));
  return treaties.filter(({ draft }) => isIn(programmesOf(draft)));
}

export const exhaustOf = ({ terms: { attach, limit, exhaust } }: StatedTreaty): number => exhaust ?? attach + limit!;

/** Quota shares come first, then treaties per event, then those per year. */
const kindOrder = ({ terms }: StatedTreaty): number => (isQuotaShareSlip(terms) ? 0 : terms.per === "event" ? 1 : 2);

/** Treaties of one kind on the same units, each tower from the bottom up. */
export function towersOf(treaties: readonly StatedTreaty[]): StatedTreaty[][] {
  const towers = groupedBy(treaties, (treaty) => `${kindOrder(treaty)} ${treaty.covers.join()}`);
  return towers.map((layers) => layers.sort((a, b) => a.terms.attach - b.terms.attach));
}

/** Two treaties of one programme that are in different towers on one unit, so that their order matters. */
export function orderedPair(treaties: readonly StatedTreaty[]): [StatedTreaty, StatedTreaty] | undefined {
  const names = programmeNames(treaties.map(({ draft }) => draft));
  for (const programme of names.length > 0 ? names : [undefined]) {
    const lowest = towersOf(treatiesIn(treaties, programme)).map(([first]) => first);
    for (const [k, one] of lowest.entries()) {
      const other = lowest.slice(k + 1).find(({ covers }) => covers.some((unit) => one.covers.includes(unit)));
      if (other) return [one, other];
    }
  }
  return undefined;
}

/** Each treaty's inuring number by custom: by kind, and within a kind the narrower cover before the wider. */
export function usualOrder(treaties: readonly StatedTreaty[]): number[] {
  const steps = groupedBy(treaties, (treaty) => `${kindOrder(treaty)} ${treaty.covers.length}`);
  steps.sort(([a], [b]) => kindOrder(a) - kindOrder(b) || a.covers.length - b.covers.length);
  return treaties.map((treaty) => 1 + steps.findIndex((step) => step.includes(treaty)));
}

function towerDoubts(layers: readonly StatedTreaty[]): string[] {
  const apart = layers.find(({ draft }) => (draft.inuring ?? 1) !== (layers[0].draft.inuring ?? 1));
  if (apart) {
    return [
      `${layers[0].name} and ${apart.name} are layers of one tower, but pay at different steps, so the later sees the loss net of the earlier. If both see the same loss, give them one step.`,
    ];
  }
  if (layers.some(({ terms }) => terms.basis !== layers[0].terms.basis)) return [];
  const point = (value: number): string =>
    layers[0].terms.basis === "amount" ? value.toLocaleString("en-US") : `${shown(100 * value)}%`;
  return layers.slice(1).flatMap((layer, k) => {
    const { attach, share } = layer.terms;
    const below = layers.slice(0, k + 1);
    const top = below.reduce((a, b) => (exhaustOf(b) > exhaustOf(a) ? b : a));
    if (attach > exhaustOf(top) * (1 + JOIN_TOLERANCE))
      return `There is a gap between ${top.name} and ${layer.name}: nothing covers ${point(exhaustOf(top))} to ${point(attach)}.`;
    // Several reinsurers may each have a share of one layer.
    const across = below.filter((other) => exhaustOf(other) > attach * (1 + JOIN_TOLERANCE));
    const placed = across.reduce((sum, { terms }) => sum + terms.share, share);
    const isSameLayer = across.every((other) => other.terms.attach === attach && exhaustOf(other) === exhaustOf(layer));
    if (across.length === 0 || (isSameLayer && placed <= 1 + JOIN_TOLERANCE)) return [];
    const end = Math.min(exhaustOf(top), exhaustOf(layer));
    return `${top.name} and ${layer.name} overlap ${end === Infinity ? `above ${point(attach)}` : `from ${point(attach)} to ${point(end)}`}, where ${shown(100 * placed)}% is placed.`;
  });
}

/** Sentences on gaps, overlaps, and layers of one tower that do not see the same loss. */
export function doubtsAbout(treaties: readonly StatedTreaty[]): string[] {
  return towersOf(treaties.filter(({ terms }) => !isQuotaShareSlip(terms))).flatMap(towerDoubts);
}
