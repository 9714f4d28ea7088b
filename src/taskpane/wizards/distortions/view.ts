import { type MeasureChoice, measureLabel } from "../../book/choice";

/** What a distortion's first parameter is solved for. */
export type Target =
  | { readonly kind: "amount"; readonly value: number }
  /** `assets` is an amount, a level in text, or null for the largest total. */
  | { readonly kind: "return"; readonly value: number; readonly assets: number | string | null };

/** One of the distortions being shaped or compared. */
export interface DistortionView {
  /** As typed. If it is empty, the family gives the name. */
  readonly name: string;
  readonly choice: MeasureChoice;
  /** The first parameter is solved for this, afresh whenever the table changes. */
  readonly target?: Target;
  /** The workbook name that it was saved under. Saving it again revises what that name stands for. */
  readonly revises?: string;
  /** It has not been changed since it was saved. */
  readonly isSaved?: boolean;
}

export function captionOf({ name, choice }: DistortionView): string {
  return name.trim() || measureLabel(choice);
}
