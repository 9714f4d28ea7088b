import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** NumPy's times in ms on one thread, as `{ wang, tvar }`; or null where there is no Python with NumPy and SciPy. */
export function numpyTimes(rows, units, repeats) {
  const script = fileURLToPath(new URL("baseline.py", import.meta.url));
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };
  for (const python of ["python3", "python"]) {
    const { status, stdout } = spawnSync(python, [script, rows, units, repeats], { env });
    if (status === 0) return JSON.parse(stdout);
  }
  return null;
}
