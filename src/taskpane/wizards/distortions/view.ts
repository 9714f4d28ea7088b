import { type MeasureChoice, measureLabel } from "../../book/choice";

/** What a distortion's first parameter is solved for. */
export type Target =
  | { readonly kind: "amount"; readonly value: number }
  /** `assets` is an amount, a level in text, or null for the largest total. */
  | { readonly kind: "return"; readonly value: number; readonly assets: number | string | null };

/** One of the distortions being shaped or compared. */
export interface View {
  /** As typed. If it is empty, the family gives the name. */
  readonly name: string;
  readonly choice: MeasureChoice;
  /** Set while the first parameter is the one that meets this target. */
  readonly target?: Target;
}

export function captionOf({ name, choice }: View): string {
  return name.trim() || measureLabel(choice);
}
