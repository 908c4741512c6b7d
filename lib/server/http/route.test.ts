import { expect, test, vi } from "vitest";
import { route } from "./route";

vi.mock("@/lib/server/desk", () => ({
  getDesk: async () => ({
    url: null,
    viewer: async () => ({ role: "member" }),
    tokens: { holder: async () => null },
    metrics: { countRequest() {} },
  }),
}));

const SPEC = { summary: "", query: ["type", "status"] };
const ask = (handler, query) =>
  handler(new Request(`http://localhost/api/x?${query}`), { params: Promise.resolve({}) });

test("an unknown parameter adds a warning to the answer's own, and leaves it complete", async () => {
  const kept = { complete: true, warnings: [{ code: "stale" }] };
  const handler = route(SPEC, () => kept);
  expect(await (await ask(handler, "tpye=a")).json()).toEqual({
    complete: true,
    warnings: [
      { code: "stale" },
      {
        account: "",
        source: "",
        code: "unknown_parameter",
        message: expect.stringMatching(/"tpye".*"type"/),
      },
    ],
  });
  // The handler's answer may be one that it keeps for the next caller.
  expect(await (await ask(handler, "type=a")).json()).toEqual({
    complete: true,
    warnings: [{ code: "stale" }],
  });
});

test("a download carries the warning in a header, in any script", async () => {
  const response = await ask(
    route(SPEC, () => new Response("a,b")),
    "tpye=a&種類=b",
  );
  expect(await response.text()).toBe("a,b");
  expect(decodeURIComponent(response.headers.get("eventdesk-warning"))).toMatch(
    /^unknown_parameter: .*"tpye".*"種類"/,
  );
});

test("a name that raises no warning reaches the handler, however it was spelled", async () => {
  const response = await ask(
    route(SPEC, ({ query }) => ({ query: String(query) })),
    "Status=open&types[0]=a",
  );
  expect(response.headers.has("eventdesk-warning")).toBe(false);
  expect(await response.json()).toEqual({ query: "status=open&type=a" });
});
