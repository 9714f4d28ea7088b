/** A running sum that keeps what rounding would lose (Kahan). */
export class Sum {
  value = 0;
  private lost = 0;

  add(term: number): void {
    const corrected = term - this.lost;
    const next = this.value + corrected;
    // Once the sum overflows there is nothing to correct, and it must stay infinite, not become NaN.
    this.lost = Number.isFinite(next) ? next - this.value - corrected : 0;
    this.value = next;
  }
}

export function sumOf(terms: ArrayLike<number>): number {
  const sum = new Sum();
  for (let i = 0; i < terms.length; i++) sum.add(terms[i]);
  return sum.value;
}
