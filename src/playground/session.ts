import type { Mirror } from "./sheets/mirror";
import type { Results } from "./sheets/results";
import type { Spreadsheet } from "./sheets/spreadsheet";
import type { Workers } from "./workers/start";

/** The open book: its grid, the workers that calculate and save it, and what passes to and from them. */
export interface Session extends Workers {
  readonly spreadsheet: Spreadsheet;
  readonly mirror: Mirror;
  readonly results: Results;
}
