import { eager } from "../../../src/playground/calculation/scope";
import { CalculatedBook } from "../../support/calculated-book";

async function bookOf(cells, functions?) {
  const book = new CalculatedBook(functions);
  await book.set(cells);
  return book;
}

describe("a formula gives what Excel documents", () => {
  const DATA = { A1: 1, A2: 2, A3: 3, A4: "four", B1: 10, B2: 20, B3: 30, B4: true, C1: "=SEQUENCE(3)", "T!A1": 7 };
  test.each([
    ["=-A2^2+50%", 4.5],
    ['="3"*A2&"x"&B4&A9', "6xTRUE"],
    ["=A4+1", "#VALUE!"],
    ["=1/A9", "#DIV/0!"],
    ["=(-1)^0.5", "#NUM!"],
    ['=AND(0.1+0.2=0.3,"a"="A",9<"1","z"<FALSE,A9=0,A9="",1+1E-12>1)', true],
    [
      "=A1:A2*{1,10}",
      [
        [1, 10],
        [2, 20],
      ],
    ],
    ["=A1:A3+B1:B2", [[11], [22], ["#N/A"]]],
    ["=A9", 0],
    ["=t!a1+SUM(C1#)", 13],
    ["=A1#", "#REF!"],
    ["=Gone!A1", "#REF!"],
    ["=SUM(A:B)+COUNT(A1:B4)/10+COUNTA(A1:B9)/100", 66.68],
    ['=SUM("2",TRUE,A4)', 3],
    ["=SUM(A1:B1 B1:B3,(A1,A3))", 14],
    ["=SUM(A1:INDEX(A1:A3,2))", 3],
    ["=INDEX(A1:B3,0,2)", [[10], [20], [30]]],
    ["=INDEX({5,6,7},2)+INDEX(A1:B3,3,2)", 36],
    ["=INDEX(B1:B3,{3,1})", [[30, 10]]],
    ["=INDEX(A1:A3,4)", "#REF!"],
    ['=SUM(OFFSET(A1,1,1,2))+INDIRECT("T!A1")+INDIRECT("R1C1",FALSE)', 58],
    ["=ROWS(A:A)+COLUMNS({1,2})+ROW()+COLUMN(B7)", 1048581],
    ["=@B1:B3", 10],
    ['=IF(A1:A3>1,"big")', [[false], ["big"], ["big"]]],
    ["=IF(A1,,E1)", 0],
    ["=IFERROR(1/{0,2},9)", [[9, 0.5]]],
    ["=IFNA(1/0,9)", "#DIV/0!"],
    ["=CHOOSE(2,E1,B2)", 20],
    ["=LET(x,A2,f,LAMBDA(y,x*y),f(B1))", 20],
    ["=MAP(A1:A2,B1:B2,LAMBDA(a,b,a+b))", [[11], [22]]],
    ["=BYCOL(A1:B3,LAMBDA(v,SUM(v)))", [[6, 60]]],
    ["=BYROW(A1:B2,LAMBDA(v,v))", "#CALC!"],
    ["=SCAN(0,A1:A3,LAMBDA(s,v,s+v))", [[1], [3], [6]]],
    ["=REDUCE(1,B1:B3,LAMBDA(p,v,p*v))", 6000],
    ["=MAKEARRAY(1,2,LAMBDA(i,j,10*i+j))", [[11, 12]]],
    ['=SUMIF(A1:A3,">1",B1)+COUNTIF(A:A,"f*")', 51],
    ["=SUMPRODUCT(A1:A3,C1#)+MAX(A1:B4)+VLOOKUP(2,A1:B3,2,FALSE)", 64],
    ["=SORTBY(A1:A3,B1:B3,-1)", [[3], [2], [1]]],
    ["=SUBTOTAL(9,A1:A3)+RANK(20,B1:B3)+SHEET(T!A1)", 10],
    ['=TEXT(DATE(2024,2,29),"yyyy-mm-dd")&ISBLANK(A9)&FORMULATEXT(C1)', "2024-02-29TRUE=SEQUENCE(3)"],
    ["=NORM.S.INV(0.975)", 1.959963984540054],
    ["=SQRT()", "#N/A"],
    ['=SWITCH(A2,1,"one",2,"two","many")', "two"],
    ["=LOOKUP(3,A1:A3,B1)+LOOKUP(2,A1:A3,C1#)", 32],
    ["=MAP(A1:A2,B1:B3,LAMBDA(a,b,a+b))", [[11], [22], ["#N/A"]]],
    ["=AREAS(A1:B2)+10*AREAS((A1,A2:A3,B1))", 31],
    ["=AREAS(1)", "#VALUE!"],
    ["=INDEX((A1:A2,B1:B3),3,1,2)", 30],
    ["=INDEX((A1:A2,B1:B3),1,1,3)", "#REF!"],
    ["=SUM(S:T!A1)+100*COUNT('T:S'!A:A)", 408],
    ["=VSTACK(S:T!A1)", [[1], [7]]],
    ["=HSTACK(S:T!A1)", [[1, 7]]],
    ["=SUM(S:Gone!A1)", "#REF!"],
    [
      "=SUBTOTAL(9,OFFSET(A1,{0;1},{0,1},2))",
      [
        [3, 30],
        [5, 50],
      ],
    ],
    ["=OFFSET(A1,{2,0},1)", [[30, 10]]],
    [
      '=GROUPBY({"y";"x";"y"},B1:B3,SUM)',
      [
        ["x", 20],
        ["y", 40],
        ["Total", 60],
      ],
    ],
    ['=INDEX(GROUPBY({"y";"x";"y"},B1:B3,HSTACK(MAX,PERCENTOF)),3,{2,3})', [[30, 2 / 3]]],
    ['=CELL("address",T!B2)&CELL("address",B2)', "T!$B$2$B$2"],
    ['=IMAGE("data:image/png;base64,AA")&"|"', "|"],
    ['=IMAGE("https://example.com/a.png")', "#VALUE!"],
  ])("%s", async (formula, expected) => {
    const book = await bookOf({ ...DATA, E1: formula });
    const rows = Array.isArray(expected) ? expected : [[expected]];
    const near = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
    expect(book.values(`E1:${"EF"[rows[0].length - 1]}${rows.length}`)).toEqual(rows.map((row) => row.map(near)));
  });
});

test.each([
  ["=SUMM(1)", "#NAME?", 'no function "SUMM". Did you mean SUM?'],
  ["=1+", "#NAME?", "cannot be read"],
  ["=SEQUENCE(1000000,1000)", "#NUM!", "1,000,000,000 cells"],
  ["=SEQUENCE(5000)*SEQUENCE(1,5000)", "#NUM!", "25,000,000 cells"],
  ["=LET(f,LAMBDA(g,g(g)),f(f))", "#CALC!", "without end"],
  ["=BROKEN()", "#VALUE!", "cannot calculate"],
  ["=LAMBDA(x,x)", "#CALC!", "until it is called"],
])("%s is an error in its own cell, and the rest goes on", async (formula, error, note) => {
  const book = await bookOf({ A1: formula, B1: 1, C1: "=B1+1" }, [["BROKEN", eager(0, 0, () => null.length)]]);
  await book.set({ B1: 5 });
  expect(book.results("A1:C1")).toEqual([[{ error, note: expect.stringContaining(note), origin: "'S'!A1" }, 5, 6]]);
});

test("a circle is an error that IFERROR cannot hide, through a spill too, until it is broken", async () => {
  const book = await bookOf({
    A1: "=IFERROR(B1,0)",
    B1: "=A1+1",
    C1: "=B1",
    D1: "=SEQUENCE(2)+E1",
    E1: "=D2",
    F1: "=2",
  });
  expect(book.values("A1:F1")).toEqual([[...Array(5).fill("#REF!"), 2]]);
  expect(book.results("A1")[0][0].note).toContain("Circular");
  await book.set({ B1: 3, E1: 10 });
  expect(book.values("A1:D2")).toEqual([
    [3, 3, 3, 11],
    [null, null, null, 12],
  ]);
});

test("a cell that a spill is about to leave makes no circle", async () => {
  const book = await bookOf({ A1: "=IF(C1,SEQUENCE(2),B1)", B1: "=A2+5", C1: true });
  await book.set({ C1: false });
  expect(book.values("A1:B2")).toEqual([
    [5, 5],
    [null, null],
  ]);
});

test("a spill gives way to an entry or an earlier spill, and comes back", async () => {
  const book = await bookOf({ A2: "={1,2,3}", D1: "=C2" });
  await book.set({ B1: "={8;9}" });
  expect(book.values("A1:D2")).toEqual([
    [null, 8, null, 0],
    ["#SPILL!", 9, null, null],
  ]);
  await book.set({ B1: null, C2: "mine" });
  expect(book.results("A2")[0][0].note).toContain("needs A2:C2, but C2 is not empty");
  await book.set({ C2: null });
  expect(book.values("A1:D2")).toEqual([
    [null, null, null, 3],
    [1, 2, 3, null],
  ]);
});

test("a long chain that runs up the sheet is calculated, and an edit reaches only what rests on it", async () => {
  let calls = 0;
  const chain = Array.from({ length: 5000 }, (_, k) => [`A${k + 1}`, `=A${k + 2}+1`]);
  const counter = [["COUNTED", eager(1, 1, ([value]) => (calls++, value))]];
  const book = await bookOf({ ...Object.fromEntries(chain), B1: "=COUNTED(A1+0)", C1: "=COUNTED(D1+0)" }, counter);
  await book.set({ A5001: 7, E1: "a note", "T!A1": 1 });
  expect([book.values("B1"), calls]).toEqual([[[5007]], 3]);
});

test("formulas follow the names and sheets that they use, and a sheet's own name comes first", async () => {
  const book = await bookOf({ A1: "=Rate*2", A2: "=U!A1", "T!A1": 4, "T!A2": "=Rate" });
  expect(book.values("A1:A2")).toEqual([["#NAME?"], ["#REF!"]]);
  book.outline = {
    sheets: [
      { id: "S", name: "S" },
      { id: "T", name: "U" },
    ],
    names: [
      { name: "RATE", formula: "U!$A$1" },
      { name: "Rate", formula: "=0.5", sheet: "T" },
    ],
  };
  await book.set();
  expect([book.values("A1:A2"), book.values("U!A2")]).toEqual([[[8], [4]], [[0.5]]]);
});

test("a reference across sheets follows their cells and their order", async () => {
  const book = new CalculatedBook();
  const order = (...names) => (book.outline = { sheets: names.map((name) => ({ id: name, name })), names: [] });
  order("S", "Jan", "Mar", "Feb");
  await book.set({ A1: "=SUM(Jan:Mar!A1)", "Jan!A1": 1, "Feb!A1": 10, "Mar!A1": 100 });
  await book.set({ "Mar!A1": 200 });
  expect(book.values("A1")).toEqual([[201]]);
  order("S", "Jan", "Feb", "Mar");
  await book.set();
  expect(book.values("A1")).toEqual([[211]]);
});

test("GETPIVOTDATA waits for the table's formulas, follows its cells, and may stand beside it", async () => {
  const book = await bookOf({
    ...{ E1: '=GETPIVOTDATA("Loss",A1)', F1: '=GETPIVOTDATA("Loss",A1,"Line","Home")' },
    ...{ A1: "Line", B1: "Sum of Loss", A2: "Motor", B2: 5, A3: "Home", B3: 6, A4: "Grand Total", B4: "=B2+B3" },
  });
  expect(book.values("E1:F1")).toEqual([[11, 6]]);
  await book.set({ B3: 7 });
  expect(book.values("E1:F1")).toEqual([[12, 7]]);
  await book.set({ A3: "Marine" });
  expect(book.values("F1")).toEqual([["#REF!"]]);
});

test("an edit interrupts a formula that would run for long", async () => {
  const book = await bookOf({ B1: "=2*C1" });
  const slow = book.set({ A1: "=LET(f,LAMBDA(g,n,IF(n<1,1,g(g,n-1)+g(g,n-1))),f(f,99))", C1: 1 });
  await new Promise((resume) => setTimeout(resume));
  await Promise.all([book.set({ A1: null, C1: 4 }), slow]);
  expect(book.values("A1:B1")).toEqual([[null, 8]]);
});

test("a loop that nobody interrupts is stopped in its own cell", async () => {
  let time = 0;
  const clock = jest.spyOn(performance, "now").mockImplementation(() => (time += 2000));
  const book = await bookOf({ A1: "=LET(f,LAMBDA(g,n,IF(n<1,1,g(g,n-1)+g(g,n-1))),f(f,99))", B1: "=1+1" });
  clock.mockRestore();
  expect(book.values("A1:B1")).toEqual([["#CALC!", 2]]);
});

test("a name that stands for itself is an error", async () => {
  const book = new CalculatedBook();
  book.outline.names = [{ name: "Twice", formula: "=Twice+Twice" }];
  await book.set({ A1: "=Twice" });
  expect(book.results("A1")[0][0].note).toContain("without end");
});

test("a step that may hang is announced, and is not tried again once it has had to be stopped", async () => {
  const [quick, watched, stopped] = ["=ABS(-1)", "=ABS(-1000000)", '=REGEXTEST("a","a")'];
  const book = new CalculatedBook([], [stopped]);
  await book.set({ A1: quick, B1: watched, C1: stopped });
  expect([book.values("A1:C1"), book.announced]).toEqual([[[1, 1e6, "#CALC!"]], [watched, null]]);
});
