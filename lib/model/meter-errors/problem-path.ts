export function problemPath(id: string): string {
  return `/meter-errors/${encodeURIComponent(id)}`;
}
