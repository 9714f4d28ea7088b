export { CALIBRATERETURN } from "./calibrate-return";
export { PRICEBOUNDS } from "./price-bounds";
export { SPECTRALPRICE } from "./spectral-price";
