export { findLayout, SAMPLE_ROWS } from "../cells/layout";
