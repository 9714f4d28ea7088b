import type { Workbook } from "../../workbook/workbook";

/** The memory is saved in workbooks. If a setting changes its shape, give it a new key and leave this alone. */
const FORMAT = 1;

/** Something that the user sets in the pane, and that is saved with the workbook. It must be plain data. */
export interface Setting<T> {
  readonly key: string;
  readonly initial: T;
}

type Entries = Readonly<Record<string, { readonly scope: string; readonly value: unknown } | undefined>>;

// JSON has no NaN or Infinity, which stand for a box that holds no number and for `max`.
const encode = (_: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;
const decode = (_: string, value: unknown): unknown =>
  typeof value === "object" && value !== null && "$number" in value ? Number(value.$number) : value;

/** What the pane keeps through a restart. */
export class Memory {
  private readonly listeners = new Set<() => void>();
  private saving = Promise.resolve();
  private isSaved = true;

  private constructor(
    private readonly workbook: Workbook,
    private entries: Entries,
  ) {}

  /** A memory that cannot be read is an empty one: the sheets hold all that matters. */
  static async open(workbook: Workbook): Promise<Memory> {
    const stored = await workbook
      .readMemory()
      .then((text) => JSON.parse(text ?? "null", decode) as { format: number; entries: Entries } | null)
      .catch(() => null);
    return new Memory(workbook, stored?.format === FORMAT ? stored.entries : {});
  }

  /** A value that was set under another scope, such as another table's id, does not count. */
  get<T>({ key, initial }: Setting<T>, scope = ""): T {
    const entry = this.entries[key];
    return entry?.scope === scope ? (entry.value as T) : initial;
  }

  set<T>({ key }: Setting<T>, value: T, scope = ""): void {
    this.entries = { ...this.entries, [key]: { scope, value } };
    this.listeners.forEach((listener) => listener());
    if (!this.isSaved) return;
    this.isSaved = false;
    // One write serves every change that is made while the last is under way. A read-only workbook keeps nothing.
    this.saving = this.saving.then(() => {
      this.isSaved = true;
      const text = JSON.stringify({ format: FORMAT, entries: this.entries }, encode);
      return this.workbook.writeMemory(text).catch(() => undefined);
    });
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };
}
