import type { Page, Route } from "@playwright/test";
import { v1Event } from "@/lib/demo/samples";
import type { EventPage } from "@/lib/model/events/reader";
import { eventRow, eventRows, expectIds, gotoReady, panel } from "./support/event-table";
import { expect, test } from "./support/fixtures";
import { history } from "./support/history";

/** What has moved since the page began to load. */
function shifts(page: Page) {
  return page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    const entries = observer.takeRecords() as unknown as { sources: { node: Element | null }[] }[];
    return entries.flatMap(({ sources }) =>
      sources.map(({ node }) => node?.outerHTML?.slice(0, 200) ?? node?.textContent),
    );
  });
}

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false });

  test("the HTML has the filter's rows and the linked event", async ({ page, archiveOf }) => {
    const failed = v1Event({ id: "evt_failed", type: "charge.failed" });
    const { url } = await archiveOf((provider) => provider.add("stripe-v1", [failed, ...history(3)]));
    await page.goto(`${url}/events?types[]=charge.failed&event=evt_n2`);
    await expectIds(page, ["evt_failed"]);
    await expect(panel(page).getByText("evt_n2")).toBeVisible();
    await page.goto(`${url}/events/evt_failed`);
    await expect(page.getByText("charge.failed")).toBeVisible();
  });

  test("the HTML leaves a huge event, and all that only a provider knows, to the browser", async ({
    page,
    archiveOf,
  }) => {
    const huge = v1Event({
      id: "evt_huge",
      object: { id: "ch_1", object: "charge", note: "x".repeat(300_000) },
    });
    const { url, provider } = await archiveOf((own) => own.add("stripe-v1", [huge]));
    for (const path of ["/evt_huge", "/evt_unknown", "?context=acct_shop&event=evt_unknown"]) {
      await page.goto(`${url}/events${path}`);
      await expect(page.getByRole("heading", { name: "Details" })).toBeVisible();
      await expect(page.getByText("Event ID")).toHaveCount(0);
    }
    expect(JSON.stringify(provider.requests)).not.toMatch(/evt_unknown|acct_shop/);
  });
});

for (const width of [1440, 390]) {
  test(`at ${width} px nothing shifts, and nothing in the HTML is fetched again`, async ({
    page,
    archivedDemo: { url },
  }) => {
    const { data } = (await (await fetch(`${url}/api/events?source=stripe-v1`)).json()) as EventPage;
    const id = data[2]?.id;
    await fetch(`${url}/api/events/${id}`);
    await page.setViewportSize({ width, height: 900 });
    const asked: string[] = [];
    page.on("request", (request) => asked.push(new URL(request.url()).pathname));
    for (const path of ["/events?from=7d", `/events?event=${id}`, `/events/${id}`]) {
      await page.goto(url + path, { waitUntil: "networkidle" });
      await expect(page.getByRole(path.includes("from") ? "slider" : "tree")).toBeAttached();
      expect(await shifts(page), path).toEqual([]);
    }
    expect(asked.filter((path) => path === "/api/events" || path === `/api/events/${id}`)).toEqual([]);
  });
}

test("an event in the HTML is audited as opened, and its neighbour only once it is shown", async ({
  page,
  archiveOf,
}) => {
  const { url } = await archiveOf((provider) => provider.add("stripe-v1", history(2)));
  const audited = async () => {
    const { data } = await (await fetch(`${url}/api/audit`)).json();
    return data.map(({ action, subject }: Record<string, string>) => `${action} ${subject}`).sort();
  };
  await gotoReady(page, `${url}/events?event=evt_n0`);
  await expect.poll(audited).toEqual(["event.opened evt_n0", "event.prefetched evt_n1"]);
  await page.keyboard.press("j");
  await expect.poll(audited).toContain("event.opened evt_n1");
});

test("numbers in the HTML stay exact, and text stays text", async ({ page, archiveOf }) => {
  const object = { id: "ch_1", object: "charge", big: "BIG", note: "</script>$1" };
  const event = JSON.stringify(v1Event({ id: "evt_big", object })).replace('"BIG"', "9007199254740993");
  const { url } = await archiveOf((provider) => provider.add("stripe-v1", [event]));
  await page.route("**/api/events/*", (route) => route.abort());
  await page.goto(`${url}/events/evt_big`);
  await expect(page.getByRole("tree")).toContainText(/9007199254740993.*<\/script>\$1/);
});

test("hidden columns are remembered, and a wide amount keeps the others in line", async ({
  page,
  archiveOf,
}) => {
  const charge = (id: string, amount: number) =>
    v1Event({ id, object: { id: "ch_1", object: "charge", amount, currency: "idr" } });
  const { url } = await archiveOf((provider) =>
    provider.add("stripe-v1", [charge("evt_small", 100), charge("evt_wide", 99_999_999_999_999)]),
  );
  await gotoReady(page, `${url}/events`);
  const amountBox = (id: string) => eventRow(page, id).getByRole("cell").nth(4).boundingBox();
  expect({ ...(await amountBox("evt_wide")), y: 0 }).toEqual({ ...(await amountBox("evt_small")), y: 0 });

  await page.getByRole("button", { name: "Columns and keys" }).click();
  await page.getByRole("checkbox", { name: "Customer" }).uncheck();
  await expect(eventRows(page).first().getByRole("cell")).toHaveCount(6);
  const html = await (await page.reload())?.text();
  expect(html).toContain(">Amount<");
  expect(html).not.toContain(">Customer<");
});

for (const [path, field, outcome] of [
  ["/events", "Search events", "1 event"],
  ["/events", "Go to anything", "Open event evt_n1"],
  ["/events/evt_n1", "Find in payload", "1 of 1"],
] as const) {
  test(`text typed into "${field}" before the scripts have come is kept`, async ({ page, archiveOf }) => {
    const { url } = await archiveOf((provider) => provider.add("stripe-v1", history(2)));
    let release = () => {};
    const typed = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/*.js", (route) => typed.then(() => route.continue()));
    await page.goto(url + path, { waitUntil: "commit" });
    await page.getByLabel(field).fill("evt_n1");
    await page.keyboard.press("Enter");
    release();
    await expect(page.getByText(outcome, { exact: true })).toBeVisible();
    await expect(page.getByLabel(field)).toHaveValue("evt_n1");
  });
}

test("when an event from the HTML is asked for again, the reader keeps their place in it", async ({
  page,
  archiveOf,
}) => {
  // The sync could not learn the account's id, so the first look asks for it, and the HTML's copy is provisional.
  const { url } = await archiveOf((provider) => {
    provider.add("stripe-v1", history(1));
    provider.inject({ source: "objects", kind: "forbidden" });
  });
  const asked = new Promise<Route>((resolve) => void page.route("**/api/events/evt_n0", resolve));
  await page.goto(`${url}/events/evt_n0`);
  const route = await asked;
  await page.getByLabel("Find in payload").fill("evt_n0");
  const json = { ...(await (await route.fetch()).json()), summary: "Asked again" };
  await route.fulfill({ json });
  await expect(page.getByRole("heading", { name: "Asked again" })).toBeVisible();
  await expect(page.getByLabel("Find in payload")).toHaveValue("evt_n0");
});
