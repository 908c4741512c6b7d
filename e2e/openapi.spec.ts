import { z } from "zod";
import { TICKETS } from "@/lib/demo/stories/tickets";
import { expect, test } from "./support/fixtures";

test("every JSON route that can be read answers as the published document says", async ({
  archivedDemo,
  request,
}) => {
  const read = async (path: string) => (await request.get(archivedDemo.url + path)).json();
  const document = JSON.parse(
    JSON.stringify(await read("/api/openapi.json")).replaceAll("#/components/schemas/", "#/$defs/"),
  );
  const [event] = (await read("/api/events?type=customer.subscription.updated")).data;
  const [problem] = (await read("/api/meter-errors")).problems;
  const ids = {
    events: event.id,
    objects: event.object.id,
    "meter-errors": problem.id,
    meters: TICKETS.lowUsage.meterId,
  };
  const [{ id: customer }] = (await read(`/api/objects/${TICKETS.lowUsage.email}/summary`)).customers;
  const required = {
    "/api/meters/{id}/usage": `?customer=${customer}`,
    "/api/events/values": "?field=reason",
    "/api/suggestions": "?q=fre",
    "/api/suggestions/no-matches": "?q=nobodyatall",
  };

  const checked = [];
  for (const [path, { get }] of Object.entries(document.paths)) {
    const schema = get?.responses[200].content["application/json"]?.schema;
    if (!schema || path.startsWith("/api/auth/")) continue;
    const answer = await read(path.replace("{id}", ids[path.split("/")[2]]) + (required[path] ?? ""));
    expect(answer.error, path).toBeUndefined();
    expect(
      z.fromJSONSchema({ ...schema, $defs: document.components.schemas }).safeParse(answer).error,
      path,
    ).toBeUndefined();
    checked.push(path);
  }
  expect(checked).toEqual(
    expect.arrayContaining(["/api/events", "/api/events/{id}", "/api/meter-errors", "/api/status"]),
  );
});
