import { expect, onTestFinished, test, vi } from "vitest";
import { accessDesk, DESK_URL, holding, PASSWORD } from "@/e2e/support/access-desk";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { startIssuer } from "@/e2e/support/oidc-issuer";
import { COMMAND_LINE } from "./audit-log";
import { isInAllowedDomain } from "./claims";

const DEEP_LINK = "/events?type=invoice.*&q=a%40b.c&created[gt]=24h";

// oidc-provider warns at each start that it is not set up for production.
vi.spyOn(console, "warn").mockImplementation(() => {});

async function ssoDesk(dialect = "sqlite", issuerPath = "") {
  const { state, close, ...oidc } = await startIssuer(DESK_URL, issuerPath);
  onTestFinished(close);
  const { instance } = await accessDesk(dialect);
  const withDomains = (...allowedDomains) => instance({ ...oidc, allowedDomains });
  const desk = await withDomains("example.com");

  /** Goes to the provider and back, as a browser would. Gives the viewer's name, or the error. */
  async function enter(account, { from = desk, to = from, keepsCookie = true } = {}) {
    state.account = { sub: account.email, ...account };
    const started = await from.signIn.sso.start(DEEP_LINK, new Headers());
    let [url, cookie] = [new URL(started.url), ""];
    while (url.origin === new URL(oidc.issuer).origin) {
      const { headers } = await fetch(url, { redirect: "manual", headers: { cookie } });
      cookie = `${holding(headers).get("cookie")}; ${cookie}`;
      url = new URL(headers.get("location"), url);
    }
    const { headers } = await to.signIn.sso.finish(
      url.searchParams,
      keepsCookie ? holding(started.cookies) : new Headers(),
    );
    const viewer = await to.signIn.viewer(holding(headers));
    const { searchParams } = new URL(headers.get("location"), DESK_URL);
    expect(viewer ? headers.get("location") : searchParams.get("next")).toBe(DEEP_LINK);
    return viewer ? `${viewer.name}, ${viewer.role}` : searchParams.get("error");
  }
  return { ...desk, state, withDomains, enter };
}

test.each(DIALECTS)("%s: admits those who were added or are in an allowed domain", async (dialect) => {
  const { enter, people, withDomains, db, entries } = await ssoDesk(dialect);
  await people.add(COMMAND_LINE, { email: "kim@example.org", name: "Kim", role: "admin" });
  expect(await enter({ email: "Kim@Example.org" })).toBe("Kim, admin");
  const to = await withDomains("example.com");
  expect(await enter({ email: "ada@example.com", name: "Ada", role: "admin" }, { to })).toBe("Ada, member");
  expect(await enter({ email: "ada@example.com" })).toBe("Ada, member");

  expect((await entries("action=sign_in.succeeded")).data.map(({ actor }) => actor.name)).toEqual([
    "Ada",
    "Ada",
    "Kim",
  ]);
  const kept = await db.read
    .selectFrom("credentials")
    .select(["accessToken", "idToken"])
    .distinct()
    .execute();
  expect(kept).toEqual([{ accessToken: null, idToken: null }]);
});

test("refuses other domains, look-alikes and unverified emails, and records it", async () => {
  const { enter, people, entries } = await ssoDesk();
  await people.add(COMMAND_LINE, { email: "kim@example.org", role: "admin" });
  for (const email of [
    "a@example.org",
    "a@eu.example.com",
    "a@myexample.com",
    "a@example.com.test",
    "\u212Aim@example.org",
  ]) {
    expect(await enter({ email })).toBe("not_admitted");
  }
  for (const email of ["a@example.com", "kim@example.org"]) {
    for (const email_verified of [false, "false", undefined])
      expect(await enter({ email, email_verified })).toBe("unverified");
  }
  expect(await people.list()).toHaveLength(1);
  expect((await entries("action=sign_in.failed")).data).toHaveLength(11);
});

test("Okta: the token has the email, and only userinfo says whether that email is verified", async () => {
  const { enter } = await ssoDesk();
  const ada = { email: "ada@example.com", name: "Ada", idToken: { email: "ada@example.com" } };
  expect(await enter({ ...ada, email_verified: false })).toBe("unverified");
  expect(await enter({ ...ada, email: "other@example.com" })).toBe("unverified");
  expect(await enter(ada)).toBe("Ada, member");
  expect(await enter({ ...ada, idToken: { email: ada.email, email_verified: false } })).toBe("unverified");
});

test("Entra: no email is called verified, so it takes the named tenant's own member, or xms_edov", async () => {
  const [tenant, other] = ["11111111-2222-3333-4444-555555555555", "99999999-2222-3333-4444-555555555555"];
  const { enter } = await ssoDesk("sqlite", `/${tenant}/v2.0`);
  const email = "ada@example.com";
  const withClaims = (claims) =>
    enter({ email, name: "Ada", email_verified: undefined, idToken: { email, ...claims } });
  const guest = { tid: tenant, idp: `https://sts.windows.net/${other}/` };
  for (const claims of [{}, { tid: other }, { tid: "v2.0" }, guest, { tid: tenant, xms_edov: false }])
    expect(await withClaims(claims)).toBe("unverified");
  for (const claims of [{ tid: tenant }, { ...guest, xms_edov: true }])
    expect(await withClaims(claims)).toBe("Ada, member");
});

test("Google: an allowed domain is proved by hd, not by the email", async () => {
  const { enter } = await ssoDesk();
  const token = { email: "ada@example.com", email_verified: true, name: "Ada" };
  expect(await enter({ ...token, idToken: { ...token, hd: "example.org" } })).toBe("not_admitted");
  expect(await enter({ ...token, idToken: { ...token, hd: "example.com" } })).toBe("Ada, member");
  // No local server can sign as Google's issuer.
  const atGoogle = (claims) =>
    isInAllowedDomain({ ...token, iss: "https://accounts.google.com", ...claims }, ["example.com"]);
  expect([atGoogle({}), atGoogle({ hd: "Example.com" })]).toEqual([false, true]);
});

test("checks again at every sign-in", async () => {
  const { enter, people, withDomains } = await ssoDesk();
  const ada = { sub: "1", email: "ada@example.com", name: "Ada" };
  expect(await enter(ada)).toBe("Ada, member");
  expect(await enter({ ...ada, email_verified: false })).toBe("unverified");
  expect(await enter({ ...ada, email: "ada@example.org" })).toBe("not_admitted");
  expect(await enter(ada, { from: await withDomains() })).toBe("not_admitted");

  await people.remove(COMMAND_LINE, (await people.list())[0].id);
  expect(await enter(ada)).toBe("not_admitted");
  expect(await enter({ ...ada, sub: "2" })).toBe("not_admitted");
  expect(await enter({ ...ada, email: "ada.renamed@example.com" })).toBe("not_admitted");
  await people.add(COMMAND_LINE, { email: ada.email, role: "member" });
  expect(await enter(ada)).toBe("Ada, member");
});

test("an answer that another browser asked for signs nobody in", async () => {
  const { enter } = await ssoDesk();
  expect(await enter({ email: "ada@example.com" }, { keepsCookie: false })).toBe("state_mismatch");
});

test("passwords work while the issuer is down, and single sign-on returns with it", async () => {
  const { state, withDomains, enter } = await ssoDesk();
  state.down = true;
  const desk = await withDomains();
  await desk.join("ada@example.com");
  await expect(desk.signIn.sso.start("/", new Headers())).rejects.toMatchObject({ code: "sso_unreachable" });
  const cookies = await desk.signIn.withPassword(
    { email: "ada@example.com", password: PASSWORD },
    new Headers(),
  );
  expect(await desk.signIn.viewer(holding(cookies))).not.toBeNull();
  state.down = false;
  expect(await enter({ email: "ada@example.com" }, { from: desk })).toBe("ada@example.com, member");
});
