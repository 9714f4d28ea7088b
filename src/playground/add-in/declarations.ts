export interface DeclaredParameter {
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
  readonly parameters: readonly DeclaredParameter[];
}
