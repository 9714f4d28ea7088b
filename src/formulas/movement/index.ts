export { ALLOCCHANGE } from "./allocation-change";
