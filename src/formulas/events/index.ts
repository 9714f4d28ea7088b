export { EVENTTABLE } from "./event-table";
export { SIMULATEEVENTS } from "./simulate-events";
