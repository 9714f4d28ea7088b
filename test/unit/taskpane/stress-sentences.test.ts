import { readStressSentence, stressInWords } from "../../../src/taskpane/wizards/stress/sentences";

const NAMES = ["Motor", "Motor Fleet", "Marine", "A", "1", "Fire and Theft", "Cat: US"];
const clause = (covers, statistic, rest) => ({ covers, statistic, ...rest });

const SENTENCES = [
  ["Marine's mean rises 10%", clause(["Marine"], "mean", { factor: 1.1 })],
  ["the 1 in 100 becomes 1 in 50", clause([], "chance", { todaysPeriod: 100, target: 0.02 })],
  ["Motor grows 20%", clause(["Motor"], "scale", { factor: 1.2 })],
  [" motor fleet shrinks by 7.5 %.", clause(["Motor Fleet"], "scale", { factor: 0.925 })],
  ["Motor, Marine and A double", clause(["Motor", "Marine", "A"], "scale", { factor: 2 })],
  ["Fire and Theft’s expected loss becomes 1,250.5", clause(["Fire and Theft"], "mean", { target: 1250.5 })],
  ["A's 1-in-1,000 year loss is a 1 in 30", clause(["A"], "chance", { todaysPeriod: 1000, target: 1 / 30 })],
  ["The 1 in 200 rises to 2.5m", clause([], "var", { at: 0.995, target: 2_500_000 })],
  ["the book's 99% TVaR falls 5%", clause([], "tvar", { at: 0.99, factor: 0.95 })],
  ["Cat: US's VaR at 1 in 30 stays", clause(["Cat: US"], "var", { at: 1 - 1 / 30, factor: 1 })],
  ["the chance of passing 500 becomes 3%", clause([], "chance", { at: 500, target: 0.03 })],
  ["1 gains 5k", clause(["1"], "add", { target: -5000 })],
  [
    "Motor grows 10% and Motor + Marine's mean halves; Marine loses another 4",
    clause(["Motor"], "scale", { factor: 1.1 }),
    clause(["Motor", "Marine"], "mean", { factor: 0.5 }),
    clause(["Marine"], "add", { target: 4 }),
  ],
];

test.each(SENTENCES.map(([sentence, ...clauses]) => [sentence, clauses]))(
  "reads “%s”, and its own wording of it",
  (sentence, clauses) => {
    expect(readStressSentence(sentence, NAMES)).toEqual({ clauses });
    expect(readStressSentence(stressInWords({ name: "Storm", clauses }), NAMES)).toEqual({ name: "Storm", clauses });
  },
);

test.each([
  ["Hull grows 20%", /“Hull grows 20%” is not understood/],
  ["Motor grows 20", /not understood/],
  ["Motor's mean becomes 10%", /not understood/],
  ["the chance of passing 5 becomes 3", /not understood/],
  ["Motor grows 20% and then some", /“then some”/],
  ["Motor and Marine's 1 in 100 becomes 1 in 50", /one unit or the whole book/],
  ["the book loses 5", /Name the one unit/],
])("does not guess at “%s”", (sentence, message) => {
  expect(readStressSentence(sentence, NAMES)).toMatch(message);
});
