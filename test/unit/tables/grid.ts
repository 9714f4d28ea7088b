/** Rows split at semicolons, and cells at commas. */
export const grid = (text) =>
  text.split(";").map((row) => row.split(",").map((cell) => (cell === "" ? null : isNaN(cell) ? cell : Number(cell))));
