import { expect, test } from "vitest";
import { readOidc } from "./auth-settings";

const OIDC = {
  EVENTDESK_URL: "https://desk.example.com",
  EVENTDESK_OIDC_ISSUER: "https://id.example.com/team/.well-known/openid-configuration",
  EVENTDESK_OIDC_CLIENT_ID: "desk",
  EVENTDESK_OIDC_CLIENT_SECRET: "invented",
};

test("takes an issuer and domains as people paste them", () => {
  expect(readOidc({ ...OIDC, EVENTDESK_OIDC_ALLOWED_DOMAINS: "@Example.com， example.org" })).toMatchObject({
    issuer: "https://id.example.com/team",
    allowedDomains: ["example.com", "example.org"],
  });
});

test.each([
  ...Object.keys(OIDC).map((name) => [name, ""]),
  ["EVENTDESK_OIDC_ISSUER", "http://id.example.com"],
  ["EVENTDESK_OIDC_ALLOWED_DOMAINS", "*.example.com"],
])("names %s when it is %j", (name, value) => {
  expect(() => readOidc({ ...OIDC, [name]: value })).toThrow(`The setting ${name} `);
});
