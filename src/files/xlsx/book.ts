import { InputError } from "../../engine/errors";
import type { Pace } from "../bytes";
import { SAVE_AGAIN } from "../format";
import { damaged, type ZipPart } from "./archive";
import { isDateFormat } from "./dates";
import { type Attributes, RichText, unprefixed, visitXml } from "./xml";

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly part: ZipPart;
}

/** What all the sheets of a workbook share. */
export interface BookParts {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly showsDate: readonly boolean[];
  readonly from1904: boolean;
  /** Its writer left the formulas for Excel to calculate on opening. */
  readonly awaitsCalculation: boolean;
}

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

const isTrue = (flag: string | undefined): boolean => flag === "1" || flag === "true";

/** The attributes of a small part's elements, by `parent/name`. */
async function elementsOf(part: ZipPart | undefined, pace: Pace): Promise<(path: string) => Attributes[]> {
  const found = new Map<string, Attributes[]>();
  const parents: string[] = [];
  const open = (name: string, attributes: Attributes): void => {
    const path = `${parents.at(-1)}/${name}`;
    if (!found.get(path)?.push(attributes)) found.set(path, [attributes]);
    parents.push(name);
  };
  if (part) await visitXml(part, { open, close: () => parents.pop() }, pace);
  return (path) => found.get(path) ?? [];
}

async function linksFrom(path: string, parts: ReadonlyMap<string, ZipPart>, pace: Pace): Promise<Link[]> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const elements = await elementsOf(parts.get(`${folder}_rels/${path.slice(folder.length)}.rels`), pace);
  return elements("Relationships/Relationship").map(({ Id, Type = "", Target = "" }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf("/") + 1),
    path: (Target.startsWith("/") ? Target.slice(1) : folder + Target).replace(/[^/]+\/\.\.\/|\.\//g, "").toLowerCase(),
  }));
}

async function sharedStrings(part: ZipPart | undefined, pace: Pace): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  const close = (name: string, text: string): unknown =>
    name === "si" ? strings.push(rich.take()) : rich.close(name, text);
  if (part) await visitXml(part, { close }, pace);
  return strings;
}

export async function readBookParts(parts: ReadonlyMap<string, ZipPart>, pace: Pace): Promise<BookParts> {
  const path = (await linksFrom("", parts, pace)).find(({ type }) => type === "officeDocument")?.path;
  const main = path ?? "xl/workbook.xml";
  if (main.endsWith(".bin")) throw new InputError(`This is a binary .xlsb workbook. ${SAVE_AGAIN}`);
  if (parts.has("content.xml")) throw new InputError(`This is an OpenDocument file. ${SAVE_AGAIN}`);
  const workbook = await elementsOf(parts.get(main), pace);
  if (workbook("sheets/sheet").length === 0) {
    throw new InputError("This is a zip file or a document, not a workbook. Give an .xlsx or CSV file, unpacked.");
  }

  const links = await linksFrom(main, parts, pace);
  const linked = (type: string): ZipPart | undefined => parts.get(links.find((link) => link.type === type)?.path ?? "");
  const sheets = workbook("sheets/sheet").flatMap((attributes) => {
    const id = Object.entries(attributes).find(([key]) => unprefixed(key) === "id")?.[1];
    const link = links.find((candidate) => candidate.id === id);
    if (link && link.type !== "worksheet") return [];
    const part = link && parts.get(link.path);
    if (!part) throw damaged();
    return [{ name: attributes.name ?? "", isHidden: /hidden/i.test(attributes.state ?? ""), part }];
  });
  const styles = await elementsOf(linked("styles"), pace);
  const codes = new Map(styles("numFmts/numFmt").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return {
    sheets,
    strings: await sharedStrings(linked("sharedStrings"), pace),
    showsDate: styles("cellXfs/xf").map(({ numFmtId }) => isDateFormat(Number(numFmtId), codes.get(numFmtId))),
    from1904: isTrue(workbook("workbook/workbookPr")[0]?.date1904),
    awaitsCalculation: isTrue(workbook("workbook/calcPr")[0]?.fullCalcOnLoad),
  };
}
