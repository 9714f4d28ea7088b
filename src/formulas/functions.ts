import * as allocating from "./allocating";
import * as checking from "./checking";
import type { Definition } from "./definition";
import * as events from "./events";
import * as joint from "./joint";
import * as mix from "./mix";
import * as movement from "./movement";
import * as pricing from "./pricing";
import * as programmes from "./programmes";
import * as reinsurance from "./reinsurance";
import * as stress from "./stress";
import * as tables from "./tables";

/** The families, under their headings in the reference. Each folder's index lists its functions. */
export const FAMILIES: Readonly<Record<string, Readonly<Record<string, Definition>>>> = {
  Allocating: allocating,
  "Checking and deciding": checking,
  "Reinsurance by gradient": reinsurance,
  Events: events,
  "Treaty programmes": programmes,
  Pricing: pricing,
  Movement: movement,
  Stress: stress,
  "The best mix": mix,
  "Without a simulation": joint,
  Tables: tables,
};

const ALL = {
  ...allocating,
  ...checking,
  ...reinsurance,
  ...events,
  ...programmes,
  ...pricing,
  ...movement,
  ...stress,
  ...mix,
  ...joint,
  ...tables,
};

export type Definitions = typeof ALL;

export const FUNCTIONS: Readonly<Record<keyof Definitions, Definition>> = ALL;
