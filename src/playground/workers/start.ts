import { type Remote, wrap } from "comlink";
import type { AddIn, CalculationService } from "./calculation-service";
import type { SavingService } from "./saving-service";
import { stoppedFormulas, watchForHangs } from "./watchdog";

export interface Workers {
  readonly calculator: Remote<CalculationService>;
  readonly saver: Remote<SavingService>;
}

/** `onFailure` hears if either cannot be loaded, or stops. */
export async function startWorkers(addIn: Promise<AddIn>, onFailure: () => void): Promise<Workers> {
  const calculating = new Worker(new URL("./calculating", import.meta.url), { name: "calculating" });
  const saving = new Worker(new URL("./saving", import.meta.url), { name: "saving" });
  calculating.onerror = saving.onerror = onFailure;
  watchForHangs(calculating);
  const Service = wrap<typeof CalculationService>(calculating);
  return { calculator: await new Service(await addIn, stoppedFormulas()), saver: wrap<SavingService>(saving) };
}
