import { InputError } from "../../engine/errors";
import { areaAddress, parseArea } from "../address";
import { isValidName } from "../names";
import type { Area, NameChange } from "../workbook";
import { areaOf, rangeAt, read, run } from "./run";

/** Each workbook name, or null where there is none. */
async function findNames(context: Excel.RequestContext, names: readonly string[]): Promise<(Excel.NamedItem | null)[]> {
  const items = names.map((name) => context.workbook.names.getItemOrNullObject(name).load("name,formula"));
  await context.sync();
  return items.map((item) => (item.isNullObject ? null : item));
}

export async function checkUnused(context: Excel.RequestContext, names: readonly string[]): Promise<void> {
  const taken = (await findNames(context, names)).find((item) => item !== null);
  if (taken) throw new InputError(`The name ${taken.name} is already in use. Choose another.`);
}

export function areasOfNames(names: readonly string[]): Promise<(Area | null)[]> {
  return read(async (context) => {
    const areas: (Area | null)[] = [];
    for (const item of await findNames(context, names)) {
      const formula = String(item?.formula);
      const isLost = !item || formula.includes("#REF!");
      // A plain address is read from its text, which saves a request for each name.
      areas.push(isLost ? null : (parseArea(formula.slice(1)) ?? (await areaOf(item.getRangeOrNullObject()))));
    }
    return areas;
  });
}

export function setNames(changes: readonly NameChange[]): Promise<void> {
  return run(async (context) => {
    const items = await findNames(
      context,
      changes.map(({ name }) => name),
    );
    changes.forEach(({ name, area, hidden }, k) => {
      const existing = items[k];
      if (!area) return existing?.delete();
      if (existing) existing.formula = `=${areaAddress(area)}`;
      const item = existing ?? context.workbook.names.add(name, rangeAt(context, area));
      if (hidden !== undefined) item.visible = !hidden;
    });
    await context.sync();
  });
}

export async function canDefine(name: string): Promise<boolean> {
  if (!isValidName(name)) return false;
  return read(async (context) => {
    const table = context.workbook.tables.getItemOrNullObject(name).load("name");
    const [item] = await findNames(context, [name]);
    return !item && table.isNullObject;
  });
}
