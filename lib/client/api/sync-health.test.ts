import { expect, test } from "vitest";
import { archiveVersion, healthOf, isArchiveReady } from "./sync-health";

const NOW_MS = Date.UTC(2026, 11, 19);
const synced = (ageSeconds: number) => ({
  lastSuccess: new Date(NOW_MS - ageSeconds * 1000).toISOString(),
  backfill: { done: true, events: 1000 },
  error: null,
  gaps: [],
});
const copying = (fraction: number | null) => ({
  ...synced(0),
  backfill: { done: false, events: 200, fraction },
});
const refused = { ...copying(0), error: { code: "provider_permission" } };

test.each([
  [[synced(3), synced(12)], "Synced 12 s ago"],
  [[synced(-40)], "Synced 0 s ago"],
  [[synced(900)], "Synced 15 minutes ago"],
  [[synced(3), synced(7200)], "Stale: synced 2 hours ago"],
  [[synced(3), copying(0.9), copying(0.429)], "Copying history · 42%"],
  [[synced(3), copying(null)], "Copying history · 1,200 events"],
  [[synced(3), copying(0.5), refused], "1 source failing"],
])("the worst source speaks for all: %#", (sources, text) => {
  expect(healthOf(sources, NOW_MS).text).toBe(text);
});

test("a source that cannot be read does not hold back the archive, but one being copied does", () => {
  expect(isArchiveReady({ sources: [synced(1), refused] })).toBe(true);
  expect(isArchiveReady({ sources: [synced(1), copying(0.5)] })).toBe(false);
  expect(isArchiveReady({ sources: [refused] })).toBe(false);
});

test("lists are read again for new events, but not for each page of the first copy", () => {
  const version = (source, held: number) => archiveVersion({ sources: [source], events: { held } });
  expect(version(copying(0.1), 100)).toBe(version(copying(0.2), 200));
  expect(version(synced(1), 200)).not.toBe(version(copying(0.2), 200));
  expect(version(synced(1), 200)).toBe(version(synced(30), 200));
  expect(version(synced(1), 201)).not.toBe(version(synced(1), 200));
});
