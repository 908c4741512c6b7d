import { getMigrations } from "better-auth/db/migration";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { accessDesk, holding, PASSWORD, tokenOf } from "@/e2e/support/access-desk";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { COMMAND_LINE } from "./audit-log";
import { authOptions } from "./auth-options";
import { NEW_PERSON } from "./fields";

const ADA = "ada@example.com";
const HOUR_MS = 3_600_000;
const from = (address) => new Headers({ "x-forwarded-for": address });
const codeOf = (promise) =>
  promise.then(
    () => "ok",
    (error) => error.code,
  );
const attempt = ({ signIn }, email, password, address = "192.0.2.1") =>
  codeOf(signIn.withPassword({ email, password }, from(address)));

function pass(ms) {
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + ms);
}

describe.each(DIALECTS)("%s", (dialect) => {
  test("our tables are what better-auth expects", async () => {
    const { setup } = await accessDesk(dialect);
    const warnings = [];
    const logger = { level: "warn", log: (_, message) => warnings.push(message) };
    expect(await getMigrations({ ...authOptions(setup), logger })).toMatchObject({
      toBeCreated: [],
      toBeAdded: [],
      toBeAddedIndexes: [],
      schemaProblems: [],
    });
    expect(warnings).toEqual([]);
  });

  test("a session holds on every instance, follows the role, and ends with removal", async () => {
    const desk = await accessDesk(dialect);
    const other = await desk.instance();
    await desk.join("root@example.com", "admin");
    const { id, browser } = await desk.join(ADA);
    expect(await other.signIn.viewer(browser)).toEqual({ id, name: ADA, role: "member" });
    await desk.people.setRole(COMMAND_LINE, id, "admin");
    expect(await other.signIn.viewer(browser)).toMatchObject({ role: "admin" });

    const token = tokenOf(await desk.people.newLink(COMMAND_LINE, id));
    await desk.people.remove(COMMAND_LINE, id);
    expect(await other.signIn.viewer(browser)).toBeNull();
    expect(await attempt(other, ADA, PASSWORD)).toBe("wrong_password");
    expect(await codeOf(other.signIn.linkEmail(token))).toBe("link_expired");

    await desk.people.add(COMMAND_LINE, { email: ADA, role: "member" });
    expect(await other.signIn.viewer(browser)).toBeNull();
  });

  test("a session ends at sign-out and after seven days, and needs its signature", async () => {
    const { join, signIn } = await accessDesk(dialect);
    const { browser } = await join(ADA);
    const answer = await signIn.withPassword({ email: ADA, password: PASSWORD }, new Headers());
    expect(answer.get("set-cookie")).toMatch(/^__Secure-eventdesk.*; HttpOnly; Secure; SameSite=Lax$/);
    await signIn.signOut(holding(answer));
    expect(await signIn.viewer(holding(answer))).toBeNull();

    const cookie = browser.get("cookie").replace(/\.[^.]+$/, ".made-up");
    expect(await signIn.viewer(new Headers({ cookie }))).toBeNull();
    pass(167 * HOUR_MS);
    expect(await signIn.viewer(browser)).toMatchObject({ name: ADA });
    pass(HOUR_MS);
    expect(await signIn.viewer(browser)).toBeNull();
  });

  test("a link works once, even in a race, and replaces the password and its sessions", async () => {
    const desk = await accessDesk(dialect);
    const { id, browser } = await desk.join(ADA);
    const earlier = tokenOf(await desk.people.newLink(COMMAND_LINE, id));
    const token = tokenOf(await desk.people.newLink(COMMAND_LINE, id));
    expect(await codeOf(desk.signIn.linkEmail(earlier))).toBe("link_expired");
    const stored = [
      await desk.db.read.selectFrom("password_links").selectAll().execute(),
      await desk.entries(),
    ];
    expect(JSON.stringify(stored)).not.toContain(token);

    const use = ({ signIn }) =>
      codeOf(signIn.setPassword({ token, password: "a newer password" }, new Headers()));
    expect((await Promise.all([desk, await desk.instance()].map(use))).sort()).toEqual([
      "link_expired",
      "ok",
    ]);
    expect(await desk.signIn.viewer(browser)).toBeNull();
    expect(await attempt(desk, ADA, PASSWORD)).toBe("wrong_password");
    expect(await attempt(desk, ADA, "a newer password")).toBe("ok");
  });

  test("two admins who remove or demote each other at once leave one", async () => {
    const desk = await accessDesk(dialect);
    const other = await desk.instance();
    const [ada, mei] = [await desk.join(ADA, "admin"), await desk.join("mei@example.com", "admin")];
    const changes = [desk.people.remove(ada, mei.id), other.people.setRole(mei, ada.id, "member")];
    expect((await Promise.all(changes.map(codeOf))).sort()).toEqual(["last_admin", "ok"]);
  });

  test("an account gets ten guesses, whatever the instance or claimed address", async () => {
    const desk = await accessDesk(dialect);
    const desks = [desk, await desk.instance()];
    await Promise.all([desk.join(ADA), desk.join("mei@example.com")]);
    const codes = await Promise.all(
      Array.from({ length: 14 }, (_, nth) => attempt(desks[nth % 2], ADA, "a guess", `192.0.2.${nth}`)),
    );
    expect(codes.filter((code) => code === "wrong_password")).toHaveLength(10);

    for (let nth = 0; nth < 110; nth++) expect(await attempt(desk, ADA, PASSWORD)).toBe("too_many_attempts");
    expect(await attempt(desk, "mei@example.com", PASSWORD)).toBe("ok");
    expect((await desk.entries("action=sign_in.failed")).data).toHaveLength(10);
    expect((await desk.entries("action=sign_in.blocked")).data[0].subject).toMatch(
      /^ada@example.com from 192/,
    );
    pass(HOUR_MS / 4);
    expect(await attempt(desk, ADA, PASSWORD)).toBe("ok");
  });
});

test("an address gets a hundred failures, judged by the proxy's own entry", async () => {
  const desk = await accessDesk();
  // Too long to be hashed, which keeps this quick.
  const guess = (nth, address) => attempt(desk, `p${nth}@example.com`, "x".repeat(200), address);
  for (let nth = 0; nth < 100; nth++) {
    expect(await guess(nth, `198.51.100.${nth}, 192.0.2.1:${4000 + nth}`)).toBe("wrong_password");
  }
  expect(await guess(100, "192.0.2.1")).toBe("too_many_attempts");
  expect(await guess(101, "192.0.2.1")).toBe("too_many_attempts");
  expect((await desk.entries("action=sign_in.blocked")).data.map(({ subject }) => subject)).toEqual([
    "p100@example.com from 192.0.2.1",
  ]);
  expect(await guess(100, "192.0.2.2")).toBe("wrong_password");
});

test("someone who is removed leaves their problems to nobody", async () => {
  const { db, people, join } = await accessDesk();
  const { id } = await join("cy@example.com");
  await db.writer
    .insertInto("problems")
    .values({ problem: "p", known: 1, window_ms: 0, assignee_id: id, assignee_name: "Cy" })
    .execute();
  await people.remove(COMMAND_LINE, id);
  expect(await db.read.selectFrom("problems").select("assignee_name").execute()).toEqual([
    { assignee_name: null },
  ]);
});

test("a link expires after three days", async () => {
  const { people, signIn } = await accessDesk();
  const token = tokenOf(await people.add(COMMAND_LINE, { email: ADA, role: "member" }));
  pass(71 * HOUR_MS);
  expect(await signIn.linkEmail(`${token}.`)).toBe(ADA);
  pass(HOUR_MS);
  expect(await codeOf(signIn.linkEmail(token))).toBe("link_expired");
});

test("signing in over http names the https address, since the cookie would be dropped", async () => {
  const { signIn } = await accessDesk();
  const headers = new Headers({ origin: "http://192.0.2.7:3000" });
  await expect(signIn.withPassword({ email: ADA, password: PASSWORD }, headers)).rejects.toThrow(
    "https://desk.example.com",
  );
});

test.each([" Ada@Example.COM ", "ａｄａ＠ｅｘａｍｐｌｅ．ｃｏｍ\u3000", "<mailto:ada@example.com>"])(
  "%j is one person",
  (email) => {
    expect(NEW_PERSON.parse({ email, role: " Admin" })).toEqual({ email: ADA, role: "admin" });
  },
);
