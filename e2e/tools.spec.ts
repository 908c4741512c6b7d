import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { TICKETS } from "@/lib/demo/stories/tickets";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/fixtures";

async function assistant(url: string, token: string | null) {
  const client = new Client({ name: "test", version: "1" });
  const requestInit = { headers: token ? { authorization: `Bearer ${token}` } : {} };
  await client.connect(new StreamableHTTPClientTransport(new URL("/api/mcp", url), { requestInit }));
  async function call(name: string, input: object) {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return isError ? { error: content[0].text } : JSON.parse(content[0].text);
  }
  return { client, call };
}

test("an admin makes a token on the page, an assistant answers with it, and removing it ends that", async ({
  teamDemo: { url, cookies },
  page,
}) => {
  await page.context().addCookies(cookies);
  await page.goto(`${url}/people`);
  await expect(page.getByRole("list", { name: "People" })).toBeVisible();
  await page.getByLabel("What will use it").fill("Help desk");
  await page.getByRole("button", { name: "Make token" }).click();
  const token = await page.getByLabel("New token").inputValue();
  await expectAccessible(page, "section");

  const statusOf = async (path: string, method = "GET") =>
    (await fetch(url + path, { method, headers: { authorization: `Bearer ${token}` } })).status;
  const paths = ["/api/events", "/api/metrics", "/api/people", "/api/audit", "/api/tokens"];
  expect(await Promise.all(paths.map((path) => statusOf(path)))).toEqual([200, 200, 403, 403, 403]);
  expect([await statusOf("/api/sync", "POST"), (await fetch(`${url}/api/metrics`)).status]).toEqual([
    403, 401,
  ]);

  const { client, call } = await assistant(url, token);
  const { tools } = await client.listTools();
  expect(tools.map(({ annotations }) => annotations.readOnlyHint)).toEqual(Array(5).fill(true));
  const found = await call("search_events", { type: ["invoice.paid"], where: ["amount>=20"], limit: 2 });
  expect(found.events).toHaveLength(2);
  expect(found.warnings).toEqual(["There may be more. Ask again with this cursor."]);
  const [{ id, customer, link }] = found.events;
  expect(await call("look_up", { q: link })).toMatchObject({ id, type: "invoice.paid", link });
  expect((await call("get_event", { id, payload: true })).payload.id).toBe(id);

  const person = await call("look_up", { q: `<${customer.email.toUpperCase()}>` });
  expect(person.link).toBe(`${url}/objects/${encodeURIComponent(customer.email)}`);
  // Each customer with this address has a line, and there may be several.
  expect(person.standing).toContainEqual(expect.stringMatching(`^Customer: .*${customer.id}$`));
  expect((await call("get_summary", { id: customer.id })).story.length).toBeGreaterThan(0);
  expect((await call("list_meter_problems", {})).problems[0]).toMatchObject({
    fix: expect.any(String),
    link: expect.stringContaining(`${url}/meter-errors/`),
  });
  expect((await call("search_events", { where: ["amuont:5"] })).error).toContain('Did you mean "amount"');

  const audit = await (await page.request.get(`${url}/api/audit?action=event.opened&q=${id}`)).json();
  expect(audit.data[0].actor.name).toBe("Token: Help desk");
  const metrics = await (await page.request.get(`${url}/api/metrics`)).text();
  expect(metrics).toContain(
    'eventdesk_request_duration_seconds_count{route="/api/mcp",method="POST",status="200"}',
  );

  const row = page.getByRole("listitem", { name: "Help desk" });
  await row.getByRole("button", { name: "Remove" }).click();
  await row.getByRole("button", { name: "Remove now" }).click();
  await expect(row).toBeHidden();
  await expect(call("get_event", { id })).rejects.toThrow();
  expect(await statusOf("/api/events")).toBe(401);
});

test("an assistant is told what a page would show: namesakes, rejected usage, and why a list is empty", async ({
  archivedDemo,
}) => {
  const { call } = await assistant(archivedDemo.url, null);
  const { name, email } = TICKETS.lowUsage;
  const byName = await call("get_summary", { id: name });
  expect(byName.warnings).toContainEqual(expect.stringContaining("may be about different people"));
  const misspelt = await call("look_up", { q: `${name}y` });
  expect(misspelt.warnings).toContainEqual(expect.stringContaining(`Try q="${name.toLowerCase()}"`));
  for (const { candidates } of [byName, misspelt])
    expect(candidates.found.map(({ customer }) => customer.email)).toContain(email);

  const { rejectedUsage } = await call("look_up", { q: email });
  expect(rejectedUsage.problems[0].matching).toEqual(expect.any(String));
  expect((await call("list_meter_problems", { q: email })).problems).toEqual(rejectedUsage.problems);
  expect(await call("list_meter_problems", { q: "nobody@example.com" })).toMatchObject({
    problems: [],
    warnings: [expect.stringContaining("may still have been rejected")],
  });
  expect((await call("list_meter_problems", { meter: ["LLM tokens"] })).error).toContain("not a name");

  const typed = await call("search_events", { q: "amount>50 currency:usd" });
  expect(typed.events).toHaveLength(20);
  expect(typed).toEqual(await call("search_events", { where: ["amount>50", "currency:usd"] }));
  expect((await call("search_events", { type: ["charge.faild"] })).warnings).toEqual([
    "There are events without the filter type.",
  ]);
});

test("a link that is too long gets a message", async ({ demo }) => {
  const query = `?q=${"a".repeat(40_000)}`;
  const [page, api] = [
    await fetch(`${demo.url}/events${query}`),
    await fetch(`${demo.url}/api/events${query}`),
  ];
  expect([page.status, await page.text()]).toEqual([431, expect.stringContaining("This link is too long")]);
  expect(await api.text()).toContain("This link is too long");
});
