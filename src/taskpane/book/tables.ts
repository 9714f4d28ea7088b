import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { followed } from "./follow";
import type { Memory, Setting } from "./memory";
import { readCells } from "./read-cells";
import { columnsArea, type Source } from "./source";
import { type Margins, marginsAfterGrowth, marginsOf, outgrownArea } from "./surroundings";
import { readTop, withAdditions } from "./survey";

/** The slot of the table that every wizard shares. A wizard names its own for a second table, a deal or events. */
export const SCENARIOS = "scenarios";

/** A larger table is read again only when the user asks. */
const MOST_CELLS_REREAD = 50_000;
const PAUSE_MS = 200;

/** A table as the user last left it in the pane. Edits to the sheet never change this, so it is right again after Undo. */
interface Held {
  readonly source: Source;
  /** What lay beside it then. Null until that has been looked at. */
  readonly margins: Margins | null;
  /** Hidden names follow the table and its columns. A workbook that refuses them leaves us only the address. */
  readonly isAnchored: boolean;
}

const HELD: Setting<Readonly<Record<string, Held | undefined>>> = { key: "tables", initial: {} };

export interface TablesNow {
  readonly sources: Readonly<Record<string, Source | undefined>>;
  /** An edit is being looked into, so that the sources may be about to change. */
  readonly isFollowing: boolean;
}

/** What to look at: where a table is, or its cells too if it is small. `afresh` has it read again in any case. */
type Depth = "place" | "cells" | "afresh";

const idsOf = (source: Source | undefined): string[] => (source ? [source, ...source.columns].map(({ id }) => id) : []);
const isSameArea = (one: Area, other: Area | null | undefined): boolean =>
  Boolean(other) && areaAddress(one) === areaAddress(other!);
const isSmall = ({ rows, columns }: Area): boolean => rows * columns <= MOST_CELLS_REREAD;

/**
 * The user's tables, kept in step with the workbook. We write to the workbook only when the user acts in the pane,
 * since a write can clear Excel's Undo.
 */
export class Tables {
  private now: TablesNow = { sources: {}, isFollowing: false };
  private readonly listeners = new Set<() => void>();
  /** The cells of each small table when it was last read. */
  private readonly contents = new Map<string, string>();
  private queue = Promise.resolve();
  private pending = 0;

  private constructor(
    private readonly workbook: Workbook,
    private readonly memory: Memory,
  ) {}

  /** Finds the tables that the workbook remembers, and follows them from then on. */
  static async open(workbook: Workbook, memory: Memory): Promise<Tables> {
    const tables = new Tables(workbook, memory);
    await tables.lookAtAll(() => "afresh");
    tables.listen();
    return tables;
  }

  readonly snapshot = (): TablesNow => this.now;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Puts a table in a slot, or changes how it is read. Null empties the slot. */
  set(slot: string, source: Source | null, knownMargins?: Margins | null): void {
    const [held, shown] = [this.held(slot), this.now.sources[slot]];
    const kept = source && { ...source, doubted: undefined, outgrown: undefined };
    const stays = source?.id === shown?.id && source !== null && isSameArea(source.area, shown?.area);
    // Once the user has left out what was added, the margins are looked at anew.
    const margins = knownMargins ?? (stays && (source.outgrown || !shown?.outgrown) ? held!.margins : null);
    const isAnchored = stays && idsOf(source).join() === idsOf(held!.source).join() && held!.isAnchored;
    this.hold(slot, kept ? { source: kept, margins, isAnchored } : undefined);
    this.show(slot, source ?? undefined);
    if (!isAnchored || !margins) void this.enqueue(() => this.anchor(slot, source, held?.source));
  }

  /** Reads a table again, whatever its size. */
  reread(slot: string): Promise<void> {
    return this.enqueue(() => this.look(slot, "afresh"));
  }

  /** Takes in the rows and columns that have been added, even those that we have yet to hear of. */
  async takeInAdditions(slot: string, signal: AbortSignal): Promise<void> {
    await this.reread(slot);
    const [margins, shown] = [this.held(slot)?.margins, this.now.sources[slot]];
    if (!shown || shown.lost) return;
    const source = await withAdditions(this.workbook, shown, signal);
    if (this.now.sources[slot] !== shown) return this.takeInAdditions(slot, signal);
    // If the margins were looked at anew, a row typed meanwhile would pass for one that the user had left out.
    this.set(slot, source, margins && marginsAfterGrowth(margins, shown.area, source.area));
  }

  /** Makes sure that every table is as the workbook has it, before something is written that rests on them. */
  catchUp(): Promise<void> {
    return this.lookAtAll(({ doubted, area }) => (doubted ? "afresh" : isSmall(area) ? "cells" : "place"));
  }

  private held(slot: string): Held | undefined {
    return this.memory.get(HELD)[slot];
  }

  private hold(slot: string, held: Held | undefined): void {
    this.memory.set(HELD, { ...this.memory.get(HELD), [slot]: held });
  }

  private publish(change: Partial<TablesNow>): void {
    this.now = { ...this.now, ...change };
    this.listeners.forEach((listener) => listener());
  }

  private show(slot: string, source: Source | undefined): void {
    this.publish({ sources: { ...this.now.sources, [slot]: source } });
  }

  private count(pending: number): void {
    this.pending += pending;
    if (this.now.isFollowing !== this.pending > 0) this.publish({ isFollowing: this.pending > 0 });
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    this.count(1);
    return (this.queue = this.queue.then(task).finally(() => this.count(-1)));
  }

  private lookAtAll(depthFor: (source: Source) => Depth): Promise<void> {
    return this.enqueue(async () => {
      for (const [slot, held] of Object.entries(this.memory.get(HELD))) {
        if (held) await this.look(slot, depthFor(this.now.sources[slot] ?? held.source));
      }
    });
  }

  private listen(): void {
    let edited = new Set<string>();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const lookSoon = (sheet?: string): void => {
      if (sheet !== undefined) edited.add(sheet);
      if (timer !== undefined) return;
      this.count(1);
      timer = setTimeout(
        () => {
          const sheets = edited;
          [edited, timer] = [new Set(), undefined];
          void this.lookAtAll(({ area }) => (sheets.has(area.sheet) ? "cells" : "place"));
          this.count(-1);
        },
        sheet === undefined ? 0 : PAUSE_MS,
      );
    };
    this.workbook.onCellsChanged(lookSoon);
    // Excel may not tell us that a sheet has been renamed.
    this.workbook.onSelectionChanged(() => lookSoon());
    addEventListener("focus", () => lookSoon());
  }

  /** Moves the hidden names from the table that a slot had to the one that it has, and notes what lies beside it. */
  private async anchor(slot: string, source: Source | null, before: Source | undefined): Promise<void> {
    const ids = idsOf(source ?? undefined);
    const areas = source ? [source.area, ...source.columns.map((_, k) => columnsArea(source, k))] : [];
    const dropped = idsOf(before).filter((id) => !ids.includes(id));
    const isAnchored = await this.workbook
      .setNames([...ids, ...dropped].map((name, k) => ({ name, area: areas[k] ?? null, hidden: true })))
      .then(
        () => true,
        () => false,
      );
    if (!source) return;
    const around = await marginsOf(this.workbook, source.area).catch(() => null);
    await this.hasChanged(slot, source.area).catch(() => undefined);
    const held = this.held(slot);
    if (!held || idsOf(held.source).join() !== ids.join() || !isSameArea(source.area, held.source.area)) return;
    // Rows that are already known to lie below it are still to be asked about.
    const margins = held.margins ?? (around && { ...around, below: source.outgrown ? 0 : around.below });
    this.hold(slot, { ...held, margins, isAnchored });
  }

  private async hasChanged(slot: string, area: Area): Promise<boolean> {
    const content = isSmall(area) ? JSON.stringify(await readCells(this.workbook, area)) : "";
    const before = this.contents.get(slot);
    this.contents.set(slot, content);
    return content !== before;
  }

  private async look(slot: string, depth: Depth): Promise<void> {
    const [held, shown] = [this.held(slot), this.now.sources[slot]];
    if (!held) return;
    // If the workbook cannot be read just now, the user is offered another try.
    const source = await this.find(slot, held, depth).catch(() => ({ ...(shown ?? held.source), doubted: true }));
    if (this.held(slot) !== held) void this.enqueue(() => this.look(slot, source === shown ? depth : "afresh"));
    else if (source !== shown) this.show(slot, source);
  }

  /** The table as it now stands. It is the object on show if nothing has changed. */
  private async find(slot: string, { source: held, margins, isAnchored }: Held, depth: Depth): Promise<Source> {
    const { workbook } = this;
    const shown = this.now.sources[slot] ?? held;
    const [area] = isAnchored ? await workbook.readNames([held.id]) : [held.area];
    if (!area) return shown.lost ? shown : { ...shown, area: { ...shown.area }, lost: true, outgrown: undefined };
    const hasMoved = !isSameArea(area, shown.area) || shown.lost;
    if (depth === "place" && !hasMoved) return shown;

    const columns = isAnchored
      ? await workbook.readNames(idsOf(held).slice(1))
      : held.columns.map((_, k) => columnsArea(held, k));
    const source = followed(held, { area, columns, ...(await readTop(workbook, area, held.options)) });
    const outgrown = margins ? outgrownArea(source, margins, await marginsOf(workbook, area)) : undefined;
    const isRenamed = source.columns.some(({ name }, k) => name !== shown.columns[k]?.name);
    if ((await this.hasChanged(slot, area)) || hasMoved || isRenamed || depth === "afresh") {
      return { ...source, area: { ...area }, outgrown };
    }
    const doubted = !isSmall(area) || undefined;
    const isSame = doubted === shown.doubted && JSON.stringify(outgrown) === JSON.stringify(shown.outgrown);
    return isSame ? shown : { ...shown, outgrown, doubted };
  }
}
