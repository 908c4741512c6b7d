import { expect, test } from "vitest";
import { crossSiteError, outsiderError } from "./host-guard";

const LOCAL = { host: "localhost:3000" };

test.each([
  "forwarded",
  "x-forwarded-for",
  "x-forwarded-proto",
  "x-real-ip",
  "via",
  "cf-connecting-ip",
  "true-client-ip",
  "x-client-ip",
])("without sign-in, a request with %s is told how to turn it on", (name) =>
  expect(outsiderError({ url: "/events", headers: { ...LOCAL, [name]: "" } })?.message).toContain(
    "EVENTDESK_URL",
  ),
);

test("only health and webhooks get through a proxy, however the path is spelled", () => {
  const open = ["/api/health", "/api/health?probe=1", "/api/webhooks/stripe"];
  const closed = [
    "/api/webhooks/../events",
    "/api/webhooks/%2e%2e",
    "/api/health/../events",
    "/api/events?/api/health",
  ];
  expect(
    [...open, ...closed].filter((url) => !outsiderError({ url, headers: { host: "desk.example.com" } })),
  ).toEqual(open);
  expect(outsiderError({ url: "/events", headers: LOCAL })).toBeNull();
});

test("a write from the team's address passes a proxy that rewrites Host", () => {
  const write = (origin) =>
    crossSiteError(
      new Request("http://localhost", { method: "POST", headers: { ...LOCAL, origin } }),
      "http://desk.example.com",
    );
  expect(write("http://desk.example.com")).toBeNull();
  expect(write("http://shop.example.com")?.code).toBe("cross_site");
});
