import { v1Event } from "@/lib/demo/samples";
import { settingsFor } from "./support/app";
import { borrowApp } from "./support/borrowed-app";
import { expect, test } from "./support/fixtures";

const events = (count: number) =>
  Array.from({ length: count }, (_, n) =>
    v1Event({ id: `evt_${n}`, createdMs: Date.now() - (n + 1) * 1000 }),
  );

test("the default is a CSV of every match, and an unknown format is a 400", async ({ desk }) => {
  desk.provider.add("stripe-v1", [...events(230), v1Event({ type: "payout.paid" })]);
  const response = await fetch(`${desk.url}/api/events/export?type=customer.*`);
  expect(response.headers.get("content-disposition")).toBe('attachment; filename="events.csv"');
  const ids = (await response.text())
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(",")[1]);
  expect(ids).toEqual(["Event ID", ...events(230).map(({ id }) => id)]);

  const refused = await fetch(`${desk.url}/api/events/export?format=xlsx`);
  expect([refused.status, (await refused.json()).error.message]).toEqual([
    400,
    expect.stringContaining('"format"'),
  ]);
});

test("an export that a provider breaks off fails, and says so in its last line", async ({ desk }) => {
  desk.provider.add("stripe-v1", events(350));
  desk.provider.inject({ kind: "html", skip: 2 });
  const { body } = await fetch(`${desk.url}/api/events/export?source=stripe-v1&format=ndjson`);
  let text = "";
  const saving = body?.pipeTo(new WritableStream({ write: (chunk) => void (text += Buffer.from(chunk)) }));
  await expect(saving).rejects.toThrow();
  expect(text.trimEnd().split("\n").at(-1)).toMatch(/^INCOMPLETE/);
});

test("with the provider down, the archive still exports, marked as partial", async ({ provider }) => {
  provider.add("stripe-v1", events(3));
  const app = await borrowApp(settingsFor(provider));
  try {
    await app.sync();
    provider.inject({ kind: "html" });
    await fetch(`${app.url}/api/sync`, { method: "POST" });
    const response = await fetch(`${app.url}/api/events/export?format=ndjson`);
    expect(response.headers.get("eventdesk-partial")).toBe("stale");
    expect(response.headers.get("content-disposition")).toContain("events-partial.ndjson");
    expect((await response.text()).trimEnd().split("\n")).toHaveLength(3);
  } finally {
    await app.stop();
  }
});
