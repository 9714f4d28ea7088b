export { CORRALLOC } from "./corr-alloc";
export { JOINSCENARIOS } from "./join-scenarios";
export { QUANTILETABLE } from "./quantile-table";
