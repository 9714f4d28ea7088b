import type { IUnitRange } from "@univerjs/presets";
import { pause } from "../../workbook/pause";
import { CommandType, SetFormulaCalculationStartMutation, SetTriggerFormulaCalculationStartMutation } from "../univer";
import type { Spreadsheet } from "./spreadsheet";

/** Longer than Univer waits between an edit and the calculation that it starts. */
const QUIET_MILLISECONDS = 25;
/** After these a cell has a new address, so every function runs again, as in Excel. */
const MOVES = /^sheet\.mutation\.(?:(?:insert|move|remove)-(?:row|col|range)|remove-sheet|set-worksheet-name)/;
/** A calculation that is asked for while the page loads does not start until the sheet is drawn. */
const STARTS = [SetTriggerFormulaCalculationStartMutation.id, SetFormulaCalculationStartMutation.id];

/** Follows Univer's calculation, and starts it where Univer would not. */
export class Calculation {
  private isRunning = false;
  private mutations = 0;
  private calls = 0;

  constructor(private readonly spreadsheet: Spreadsheet) {
    const { api } = spreadsheet;
    api.addEvent(api.Event.CommandExecuted, ({ id, type }) => {
      if (type === CommandType.MUTATION) this.mutations++;
      if (MOVES.test(id)) api.getFormula().executeCalculation();
      if (STARTS.includes(id)) this.isRunning = true;
    });
    api.getFormula().calculationEnd(() => (this.isRunning = false));
  }

  /** Runs one call of ours, for which the calculation is waiting. */
  async during<T>(call: () => Promise<T>): Promise<T> {
    this.calls++;
    try {
      return await call();
    } finally {
      this.calls--;
    }
  }

  /** Resolves when every cell is up to date. */
  settled(): Promise<void> {
    return this.waitUnless(() => false);
  }

  /** As `settled`, but a call of ours that reads the sheet must not wait for itself. */
  readable(): Promise<void> {
    return this.waitUnless(() => this.calls > 0);
  }

  recalculate(dirtyRanges: IUnitRange[]): void {
    const { api } = this.spreadsheet;
    api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  }

  private async waitUnless(isUrgent: () => boolean): Promise<void> {
    while (!isUrgent()) {
      const before = this.mutations;
      await pause(QUIET_MILLISECONDS);
      if (!this.isRunning && this.mutations === before) return;
    }
  }
}
