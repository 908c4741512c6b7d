/** A count that is not known adds nothing. */
export function sum(counts: (number | null)[]): number {
  return counts.reduce((total: number, count) => total + (count ?? 0), 0);
}
