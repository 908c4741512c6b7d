import { v1Event } from "@/lib/demo/samples";
import { settingsFor, startApp } from "./support/app";
import { expect, test } from "./support/fixtures";

test("the demo's stories are all backfilled, and the archive answers for them", async ({ archivedDemo }) => {
  const { url, provider, sync } = archivedDemo;
  const { events, sources, syncedAt } = await sync();
  const listed = sources.flatMap(({ source }) => provider.events(source));
  // The provider drops its oldest events as time passes, and the archive keeps them.
  expect(events.held).toBeGreaterThanOrEqual(listed.length);
  expect(sources.map(({ backfill, error }) => [backfill.done, error])).toEqual(Array(3).fill([true, null]));
  expect(syncedAt).not.toBeNull();
  expect(await (await fetch(`${url}/api/events`)).json()).toMatchObject({
    servedBy: "archive",
    warnings: [],
  });
});

test("a sync brings what is new, and the server then stops cleanly when asked", async ({ provider }) => {
  const app = await startApp(settingsFor(provider));
  try {
    await app.sync();
    provider.add("stripe-v1", [v1Event()]);
    expect((await app.sync()).events.held).toBe(1);
  } finally {
    await app.stop("SIGTERM");
  }
  expect(app.output()).not.toMatch(/error|"level"/i);
});
