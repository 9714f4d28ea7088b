/** Gathers items that have the same key, in order of first mention. */
export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Units that the very same subjects hold. Treaties cannot tell them apart, so each keeps the same share of its loss. */
export interface CoverClass {
  readonly units: readonly number[];
  /** The subjects that hold them, by their place in the list. */
  readonly within: readonly number[];
}

export function coverClasses(units: number, subjects: readonly (readonly number[])[]): CoverClass[] {
  const within = Array.from({ length: units }, (): number[] => []);
  subjects.forEach((covers, k) => covers.forEach((unit) => within[unit].push(k)));
  return groupedBy([...within.keys()], (unit) => within[unit].join()).map((members) => ({
    units: members,
    within: within[members[0]],
  }));
}
