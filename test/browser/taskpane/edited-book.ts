import { areaAddress } from "../../../src/workbook/address";

const NAMES = ["Fire", "Hull", "Cargo", "Cyber"];
const SCENARIOS = 24;

let sheetsMade = 0;

/**
 * A user at work on one table, with a plain record of what should then be true. `state` has:
 * - the table: its sheet's `name`, its corner (`top`, `left`), its `units`, and the cell that holds `text`, if any;
 * - `pane` and `sheet`: the inputs that each was given, and what each has not taken in.
 */
export class EditedBook {
  history = [];
  /** The state before the last edit to the workbook, and how many steps of Undo lead back to it. */
  undoable = null;

  constructor(app, wizard, uniform) {
    Object.assign(this, { app, wizard, uniform, insertLabel: wizard.insert ?? "Insert as live formulas" });
    this.inputs = Object.entries(wizard.inputs ?? {});
    const units = NAMES.map((name, key) => ({ key, name, losses: this.losses(SCENARIOS) }));
    const inputs = Object.fromEntries(this.inputs.map(([key, { good }]) => [key, good[0][1]]));
    this.state = { name: `Losses ${++sheetsMade}`, top: 0, left: 0, units, text: null, pane: { inputs, typed: [] } };
    this.unitsMade = units.length;
  }

  below = (count) => Math.floor(this.uniform() * count);
  oneOf = (choices) => choices[this.below(choices.length)];
  losses = (count) => Array.from({ length: count }, () => Math.round(100 - 3000 * Math.log(this.uniform())) / 100);

  get rows() {
    const { units } = this.state;
    return units[0].losses.map((_, i) => units.map(({ losses }) => losses[i]));
  }

  get isPaneBehind() {
    return Boolean(this.state.pane.lacksRows) || this.state.units.some(({ isNew }) => isNew);
  }

  /** A cell of the table, whose header is row 0. */
  cell(row, column) {
    const { name: sheet, top, left } = this.state;
    return areaAddress({ sheet, row: top + row, column: left + column, rows: 1, columns: 1 });
  }

  fresh(inputs) {
    const call = (name, ...args) => this.app.page.evaluate(([...asked]) => self.comeasure.call(...asked), [name, args]);
    const { units } = this.state;
    const [names, keys] = [units.map(({ name }) => name), units.map(({ key }) => key)];
    return this.wizard.fresh({ names, keys, rows: this.rows, inputs, call });
  }

  async start() {
    const { app, wizard, state } = this;
    for (const name of (await app.sheetNames()).slice(1)) await app.deleteSheet(name);
    await app.useTable(state.name, [NAMES, ...this.rows]);
    await this.show(() => wizard.prepare?.(app, this));
    for (const [, { field, good }] of this.inputs) await app.field(field).fill(good[0][0]);
    await this.typeForNewUnits();
    await this.insert();
  }

  async show(prepare?) {
    await this.app.goTo(this.wizard.title);
    await prepare?.();
    await this.app.idle();
    if (!this.state.text) await this.wizard.reveal?.(this.app);
  }

  async typeForNewUnits() {
    const { perUnit } = this.wizard;
    const { units, pane } = this.state;
    for (const { key, name, isNew } of perUnit ? units : []) {
      if (isNew || pane.typed.includes(key)) continue;
      await this.app.field(perUnit.field(name)).fill(String(perUnit.value(key)));
      pane.typed.push(key);
    }
  }

  async insert() {
    const { inputs, typed } = structuredClone(this.state.pane);
    if (this.state.sheet) await this.app.deleteSheet(this.state.sheet.name);
    await this.app.idle();
    this.state.sheet = { name: await this.app.insert(this.insertLabel), inputs, typed };
  }

  async typeOnSheet(label, keys) {
    await this.app.type((await this.app.read(this.state.sheet.name, 260, 1)).addressOf(label), keys);
  }

  /** Makes one edit, drawn from those that can be made now. */
  async edit() {
    const isSound = !this.state.text && Boolean(await this.fresh(this.state.pane.inputs));
    const edits = { ...this.tableEdits(), ...this.otherEdits(isSound) };
    const name = this.oneOf(Object.keys(edits).filter((key) => edits[key]));
    this.history.push(name);
    const before = structuredClone(this.state);
    const steps = await edits[name]();
    this.undoable = typeof steps === "number" ? { before, steps } : null;
  }

  /** Each gives the number of its steps of Undo. */
  tableEdits() {
    const { app, state, wizard } = this;
    const { units, sheet, pane } = state;
    const count = units[0].losses.length;
    // Rows that were added at the foot are left alone, as they may or may not be part of the table yet.
    const [row, column] = [1 + this.below(Math.min(count, SCENARIOS) - 10), this.below(units.length)];
    const unit = units[column];
    const movable = units.filter(({ isRenamed, isInserted }) => !isRenamed && !isInserted);
    const isInner = column > 0 && column < units.length - 1;
    const newRow = (at) => {
      const losses = this.losses(units.length);
      units.forEach((each, k) => each.losses.splice(at, 0, losses[k]));
      return app.setCells(this.cell(at + 1, 0), [losses]);
    };
    const write = (at, { name, losses }) => app.setCells(this.cell(0, at), [[name], ...losses.map((loss) => [loss])]);
    const steps = (number, edit) => async () => (await edit(), number);
    if (state.text) {
      const [i, j] = state.text;
      return {
        "mend the text": steps(
          1,
          () => ((state.text = null), app.type(this.cell(i + 1, j), String(units[j].losses[i]))),
        ),
      };
    }
    return {
      "edit a loss": steps(1, () =>
        app.type(this.cell(row + 1, column), String((unit.losses[row] = 50 + this.below(300)))),
      ),
      "type text for a loss":
        !unit.isInserted && steps(1, () => ((state.text = [row, column]), app.type(this.cell(row + 1, column), "n/a"))),
      "insert a row": steps(2, async () => {
        await app.insertRows(state.name, state.top + row + 1);
        await newRow(row);
      }),
      "delete a row": steps(1, () => {
        units.forEach(({ losses }) => losses.splice(row, 1));
        return app.deleteRows(state.name, state.top + row + 1);
      }),
      "add a row below": steps(1, () => ((pane.lacksRows = sheet.lacksRows = true), newRow(count))),
      "insert rows above": steps(1, () => ((state.top += 2), app.insertRows(state.name, 0, 2))),
      "insert a column to the left": steps(1, () => (state.left++, app.insertColumns(state.name, 0))),
      "insert a unit":
        column > 0 &&
        steps(2, async () => {
          const key = this.unitsMade++;
          units.splice(column, 0, {
            key,
            name: `Line ${key}`,
            losses: this.losses(count),
            isNew: true,
            isInserted: true,
          });
          sheet.isReshaped = true;
          await app.insertColumns(state.name, state.left + column);
          await write(column, units[column]);
        }),
      "delete a unit":
        (isInner || !units.some(({ isInserted }) => isInserted)) &&
        units.filter(({ isInserted }) => !isInserted).length > 2 &&
        steps(1, () => {
          units.splice(column, 1);
          sheet.isReshaped = true;
          return app.deleteColumns(state.name, state.left + column);
        }),
      "rename a heading": steps(1, () => {
        Object.assign(unit, { name: `${unit.name} ${this.oneOf(["EU", "UK", "US"])}`, isRenamed: true });
        sheet.isReshaped ||= wizard.namesUnits || units.filter(({ isRenamed }) => isRenamed).length > 1;
        return app.type(this.cell(0, column), unit.name);
      }),
      "paste two units in each other's place":
        movable.length > 1 &&
        steps(2, async () => {
          const [one, other] = [movable[0], movable.at(-1)].map((each) => units.indexOf(each));
          [units[one], units[other]] = [units[other], units[one]];
          [units[one], units[other]].forEach((each) => (each.isRenamed = true));
          sheet.isReshaped = true;
          for (const at of [one, other]) await write(at, units[at]);
        }),
    };
  }

  otherEdits(isSound) {
    const { app, state, undoable } = this;
    const { units, sheet, pane } = state;
    const [key, input] = this.oneOf(this.inputs) ?? [];
    const [keys, value] = this.oneOf(input?.good ?? []) ?? [];
    const takeInUnits = async () => {
      units.forEach((unit) => (unit.isNew = false));
      await this.show();
      await this.typeForNewUnits();
    };
    return {
      "rename the sheet": async () => {
        await app.renameSheet(state.name, (state.name = `Bob's run ${++sheetsMade}`));
        await app.select(this.cell(0, 0));
      },
      undo:
        undoable &&
        (async () => {
          for (let step = 0; step < undoable.steps; step++) expect(await app.undo()).toBe(true);
          this.state = undoable.before;
        }),
      restart: () => app.restart().then(() => this.show()),
      "type an input in the pane":
        input && isSound && (() => ((pane.inputs[key] = value), app.field(input.field).fill(keys))),
      "type an input on the sheet":
        input?.label &&
        (sheet.badInput ?? key) === key &&
        (() => ((sheet.inputs[key] = value), (sheet.badInput = undefined), this.typeOnSheet(input.label, keys))),
      "type a bad input on the sheet":
        input?.bad &&
        !sheet.badInput &&
        (() => ((sheet.badInput = key), this.typeOnSheet(input.label, this.oneOf(input.bad)))),
      "take in what was added":
        isSound &&
        this.isPaneBehind &&
        (async () => {
          await app.button("Find the table again").click();
          pane.lacksRows = false;
          await takeInUnits();
        }),
      "insert the sheet again": isSound && !this.isPaneBehind && (() => this.insert()),
      reopen:
        isSound &&
        !sheet.badInput &&
        (async () => {
          await app.reopenFrom(sheet.name);
          Object.assign(
            pane,
            structuredClone({ inputs: sheet.inputs, typed: sheet.typed, lacksRows: sheet.lacksRows }),
          );
          await takeInUnits();
        }),
    };
  }
}
