import { lognormalTable } from "../../support/draws";
import { call } from "../../support/formulas";
import { sum, withTotal } from "./books";

const COUNT = 100;
const COPULA = {
  "Degrees of freedom": { initial: "", good: [4, 9, ""], bad: [2, "few"] },
  Seed: { initial: 1, good: [2, 3], bad: ["", 1.5] },
};

const scenariosOn = (written) => written.values.slice(written.rowOf("Scenarios") + 1).slice(0, COUNT + 1);
const joined = (range, matrix, inputs, ...more) =>
  call("JOINSCENARIOS", range, matrix, inputs["Degrees of freedom"] || null, inputs.Seed, ...more);

/** The standard formula, from its definition. */
function allocated(capital, matrix) {
  const shares = capital.map((own, j) => own * sum(capital.map((other, k) => matrix[j][k] * other)));
  return shares.map((share) => share / Math.sqrt(sum(shares)));
}

/**
 * The three sheets of No simulation. Each has a table of `members` under `label`, with these `columns` and then the
 * correlations, and some labelled `inputs`. `start` gives the pane the same members, with a correlation of 0.25.
 */
export const DESCRIBED_SHEETS = {
  "described units": {
    label: "Units",
    correlation: "Rank correlation",
    members: [
      { name: "Motor", figures: [100, 10, "gamma"] },
      { name: "Home", figures: [60, 15, "lognormal"] },
      { name: "Storm", figures: [20, 30, "lognormal"] },
    ],
    columns: [
      { good: [5, 80], bad: ["", "n/a"] },
      { good: [120, 0, 7], bad: ["", -1] },
      { good: ["normal", "Gamma"], bad: ["", "weibull"] },
    ],
    inputs: { ...COPULA, "Number of scenarios": { initial: COUNT, good: [COUNT], bad: [500] } },
    async start(app) {
      await app.addSheet(
        "Plan",
        this.members.map(({ name, figures }) => [name, ...figures]),
      );
      await app.select("Plan!A1");
      await app.button("Use selection").click();
      await app.field("Mean of Storm").waitFor();
      await app.field("Rank correlation").fill("0.25");
      await app.field("Number of scenarios").fill(String(COUNT));
    },
    shown: scenariosOn,
    fresh({ members, inputs }, matrix) {
      const figure = (k) => members.map(({ figures }) => [figures[k]]);
      const means = members.map(({ name, figures }) => [name, figures[0]]);
      return joined(call("QUANTILETABLE", means, figure(1), figure(2), COUNT), matrix, inputs, null, "header asis");
    },
  },

  "the standard formula": {
    label: "Modules",
    correlation: "Correlation",
    insert: "Insert as live formulas",
    members: [
      { name: "Market", figures: [10] },
      { name: "Life", figures: [], hasParts: true },
      { name: "Health", figures: [6] },
    ],
    columns: [{ good: [2, 40], bad: ["", -1, "lots"] }],
    inputs: { "Life 1": { initial: 3, good: [0, 12], bad: ["", -3] } },
    async start(app) {
      await app.field("What do you have?").selectOption("formula");
      for (const module of ["Default", "Non-life"]) await app.button(`Remove ${module}`).click();
      await app.field("Split a module into parts").selectOption({ label: "Life" });
      for (const [name, capital] of Object.entries({ Market: 10, Health: 6, "Life 1": 3, "Life 2": 4 }))
        await app.field(`Capital of ${name}`).fill(String(capital));
    },
    shown: (written) => written.values.slice(written.rowOf("By module") + 2).map(([name, , share]) => [name, share]),
    fresh({ members, inputs }, matrix) {
      const capital = members.map(({ figures, hasParts }) => (hasParts ? Math.hypot(inputs["Life 1"], 4) : figures[0]));
      return withTotal(allocated(capital, matrix)).map((share, k) => [members[k]?.name ?? "Total", share]);
    },
  },

  "joined tables": {
    label: "Tables",
    correlation: "Rank correlation",
    members: [["Wind", "Flood"], ["Motor"], ["Cyber"]].map((units, k) => ({
      name: `Model ${k + 1}`,
      figures: [],
      table: {
        sheet: `Model ${k + 1}`,
        units,
        rows: lognormalTable(COUNT, 4).map((row) => (k === 0 ? row.slice(0, 2) : [row[k + 1]])),
      },
    })),
    columns: [],
    inputs: COPULA,
    async start(app) {
      await app.field("What do you have?").selectOption("tables");
      for (const { sheet, units, rows } of this.members.map(({ table }) => table)) {
        await app.addSheet(sheet, [units, ...rows]);
        await app.select(`${sheet}!A1`);
        await app.button("Add the selected table").click();
        await app.button(`Remove ${sheet}`).waitFor();
      }
      await app.field("Rank correlation").fill("0.25");
    },
    shown: scenariosOn,
    fresh({ members, inputs }, matrix) {
      const tables = members.map(({ table }) => table);
      const rows = tables[0].rows.map((_, i) => tables.flatMap(({ rows }) => rows[i]));
      const blocks = tables.flatMap(({ units }, k) => units.map(() => k + 1));
      return joined([tables.flatMap(({ units }) => units), ...rows], matrix, inputs, [blocks]);
    },
  },
};

const pairOf = (one, other) => [one.key, other.key].sort().join();

/** A user at work on one of those sheets, with a plain record in `state` of what it should then show. */
export class DescribedSheet {
  history = [];
  undoable = null;
  made = 0;

  constructor(app, kind, uniform) {
    Object.assign(this, { app, kind, uniform });
    const members = structuredClone(kind.members).map((member) => ({ ...member, key: this.made++ }));
    const inputs = Object.fromEntries(Object.entries(kind.inputs).map(([label, { initial }]) => [label, initial]));
    // `fault` is "input" for what only Undo will mend here, and "shape" for what Reopen takes in.
    this.state = { members, inputs, correlations: {}, fault: null };
  }

  oneOf = (choices) => choices[Math.floor(this.uniform() * choices.length)];
  read = () => this.app.read(this.state.sheet, 220, 8);

  async start() {
    await this.app.reset();
    await this.app.goTo("No simulation");
    await this.kind.start(this.app);
    await this.insert();
  }

  async insert() {
    const { app, kind } = this;
    const before = await app.sheetNames();
    await app.idle();
    await app.button(kind.insert ?? "Insert the table").click();
    await (kind.insert ? app.idle() : app.button("Next: allocate").waitFor());
    this.state.sheet = (await app.sheetNames()).find((name) => !before.includes(name));
  }

  /** The Status that the sheet has, what it shows, and what a fresh calculation gives unless there is a fault. */
  async outcome() {
    const { kind, state } = this;
    const written = await this.read();
    if (state.fault) return { status: written.status };
    const matrix = state.members.map((one) =>
      state.members.map((other) => (one === other ? 1 : Number(state.correlations[pairOf(one, other)] ?? 0.25))),
    );
    const fresh = kind.fresh(state, matrix);
    const rows = kind.shown(written);
    return { status: written.status, fresh, shown: fresh.map((row, i) => rows[i].slice(0, row.length)) };
  }

  /** Makes the edit with this name in the first row, or one drawn from those that can be made now. */
  async edit(chosen?) {
    const written = await this.read();
    const row = chosen ? 0 : this.oneOf([...this.state.members.keys()]);
    const edits = { ...(!this.state.fault && this.cellEdits(written, row)), ...this.otherEdits() };
    const name = chosen ?? this.oneOf(Object.keys(edits).filter((key) => edits[key]));
    this.history.push(name);
    const before = structuredClone(this.state);
    await edits[name]();
    this.undoable = name in this.otherEdits() ? null : before;
  }

  /** Each is one step of Undo. */
  cellEdits(written, row) {
    const { app, kind, state, oneOf } = this;
    const { members, sheet } = state;
    const top = written.rowOf(`${kind.label}:`) + 2;
    const cell = (i, j) => `${sheet}!${"ABCDEFGH"[j]}${top + i + 1}`;
    const [member, other] = [members[row], members[(row + 1) % members.length]];
    const [lower, upper] = [row, members.indexOf(other)].sort();
    const column = oneOf([...member.figures.keys()]);
    const labels = Object.keys(kind.inputs).filter((label) => written.values.some(([first]) => first === label));
    const label = oneOf(labels);
    const inputs = {
      "a name": [
        cell(row, 0),
        {
          good: [`Line ${this.made++}`, `${2000 + this.made}`, row === 0 ? "Year" : `=${this.made}`],
          bad: ["", other.name, "Total"],
        },
        (name) => (member.name = name),
      ],
      "a figure": column >= 0 && [cell(row, 1 + column), kind.columns[column], (to) => (member.figures[column] = to)],
      "a correlation": [
        cell(upper, 1 + kind.columns.length + lower),
        { good: [0.3, -0.1, ""], bad: [2, "high"] },
        (value) => (state.correlations[pairOf(member, other)] = value),
      ],
      "an input": label && [
        `${sheet}!B${this.inputRow(written, label)}`,
        kind.inputs[label],
        (value) => (state.inputs[label] = value),
      ],
    };
    const edits = {};
    for (const [what, [address, { good, bad }, record]] of Object.entries(inputs).filter(([, input]) => input)) {
      const type = (value) => (this.history.push(`“${value}” in ${address}`), app.type(address, String(value)));
      const value = oneOf(good);
      edits[`type ${what}`] = () => (record(value), type(value));
      edits[`spoil ${what}`] = () => ((state.fault = "input"), type(oneOf(bad)));
    }

    const reshape = (change, edit) => () => ((state.fault = "shape"), change(), edit());
    const remove = () => members.splice(row, 1);
    const added = { key: this.made, name: `Line ${this.made++}`, figures: kind.members[0].figures, isNew: true };
    const { table } = member;
    return {
      ...edits,
      "clear a row": members.length > 2 && reshape(remove, () => app.clear(`${cell(row, 0)}:H${top + row + 1}`)),
      "delete a row": members.length > 2 && reshape(remove, () => app.deleteRows(sheet, top + row)),
      "add a row below":
        !table &&
        members.length < 4 &&
        reshape(
          () => members.push(structuredClone(added)),
          () => app.setCells(cell(members.length - 1, 0), [[added.name, ...added.figures]]),
        ),
      "insert an empty row": () => ((state.fault = "shape"), app.insertRows(sheet, top + row + 1)),
      "rename the sheet": () => app.renameSheet(sheet, (state.sheet = `Plan ${this.made++}`)),
      ...(table && {
        "edit a loss": () => app.type(`${table.sheet}!A${row + 2}`, String((table.rows[row][0] = 50 + this.made++))),
        "spoil a loss": () => ((state.fault = "input"), app.type(`${table.sheet}!A5`, "n/a")),
        "insert a scenario": () => ((state.fault = "input"), app.insertRows(table.sheet, oneOf([1, 9]))),
        "paste a table's columns in another order":
          table.units.length > 1 &&
          reshape(
            () => [table.units, ...table.rows].forEach((cells) => cells.reverse()),
            () => app.setCells(`${table.sheet}!A1`, [table.units, ...table.rows]),
          ),
        "rename a table's sheet": () => app.renameSheet(table.sheet, (table.sheet = `Run ${this.made++}`)),
      }),
    };
  }

  /** A label may also stand among the results above the inputs, and among the checks below. Counts from 1. */
  inputRow({ values }, label) {
    const inputs = values.findIndex(([first]) => String(first).startsWith("Inputs"));
    return 1 + values.findIndex(([first], row) => row > inputs && first === label);
  }

  otherEdits() {
    const { app, kind, state, undoable } = this;
    return {
      undo:
        undoable &&
        (async () => {
          expect(await app.undo()).toBe(true);
          this.state = undoable;
        }),
      restart: state.fault !== "input" && (() => app.restart()),
      "reopen and insert again":
        state.fault !== "input" &&
        (async () => {
          await app.reopenFrom(state.sheet);
          const added = state.members.find(({ isNew }) => isNew);
          for (const { name } of added ? state.members.slice(0, -1) : [])
            await app.field(`${kind.correlation} of ${name} and ${added.name}`).fill("0.25");
          state.members.forEach((member) => (member.isNew = false));
          state.fault = null;
          await this.insert();
        }),
    };
  }
}
