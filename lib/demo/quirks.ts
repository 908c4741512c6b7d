/** What the providers leave undocumented. Tests set these to show that the product works either way. */
export interface Quirks {
  v2MaxLimit: number;
  /** The order within each page. The pages themselves always go back in time. */
  v2Order: "newest" | "oldest" | "shuffled";
  /** Makes the second page, and every third from there, an empty one that still names a next page. */
  v2EmptyPages: boolean;
  wildcardCrossesDots: boolean;
  expiredCursorStatus: 400 | 404;
  komojuMaxPerPage: number;
  komojuOversize: "clamp" | "refuse";
  komojuInclusiveBounds: boolean;
  /** How far back KOMOJU lists when `start_time` is absent; null lists everything. */
  komojuDefaultWindowDays: number | null;
  /** How long Stripe keeps events; null keeps everything, as KOMOJU does here. */
  retentionDays: number | null;
}

export const DEFAULT_QUIRKS: Quirks = {
  v2MaxLimit: 100,
  v2Order: "newest",
  v2EmptyPages: false,
  wildcardCrossesDots: true,
  expiredCursorStatus: 400,
  komojuMaxPerPage: 100,
  komojuOversize: "clamp",
  komojuInclusiveBounds: true,
  komojuDefaultWindowDays: null,
  retentionDays: 30,
};
