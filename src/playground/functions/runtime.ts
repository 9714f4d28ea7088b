import { ErrorType } from "../univer";

export type Implementation = (...args: unknown[]) => unknown;

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional?: boolean;
  readonly dimensionality?: "scalar" | "matrix";
}

/** An entry of functions.json. */
export interface Declaration {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
}

export class CellError {
  constructor(
    readonly code: ErrorType,
    readonly message?: string,
  ) {}
}

export function loadScript(src: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const onerror = (): void => reject(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload: () => resolve(), onerror }));
  });
}

/** Loads the add-in's own functions.js and functions.json, standing in for Excel's `CustomFunctions`. */
export async function loadFunctions(): Promise<{ declaration: Declaration; implementation: Implementation }[]> {
  const implementations = new Map<string, Implementation>();
  Object.assign(self, {
    CustomFunctions: {
      associate: (id: string, implementation: Implementation) => implementations.set(id, implementation),
      Error: CellError,
      ErrorCode: { invalidValue: ErrorType.VALUE, notAvailable: ErrorType.NA },
    },
  });
  const [metadata] = await Promise.all([fetch("functions.json"), loadScript("functions.js")]);
  if (!metadata.ok) throw new Error("functions.json could not be loaded.");
  const { functions } = (await metadata.json()) as { functions: Declaration[] };
  return functions.map((declaration) => {
    const implementation = implementations.get(declaration.id);
    if (!implementation) throw new Error(`functions.js has no ${declaration.id}. Reload without the browser's cache.`);
    return { declaration, implementation };
  });
}
