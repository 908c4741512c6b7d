import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { APP, appFiles, OPEN } from "@/e2e/support/app-files";

const asking = vi.hoisted(() => ({ viewer: null, holder: null }));

// A desk with nothing on it, so that whatever reads before it checks fails in another way.
vi.mock("@/lib/server/desk", () => ({
  getDesk: async () => ({
    url: "https://desk.example.com",
    viewer: async () => asking.viewer,
    tokens: { holder: async () => asking.holder },
    metrics: { countRequest() {} },
  }),
}));
vi.mock("next/headers", () => ({ headers: async () => new Headers({ "x-page-path": "/asked?for=1" }) }));

const METHODS = ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"];
const closed = (kind) => appFiles(kind).filter(({ file }) => !OPEN.test(file));

/** The error code that each method of a route answers with. */
async function codesOf({ file, path }, headers = {}) {
  const handlers = await import(APP + file);
  const codes = {};
  for (const method of METHODS.filter((name) => name in handlers)) {
    const request = new Request(`https://desk.example.com${path}`, { method, headers });
    const response = await handlers[method](request, { params: Promise.resolve({}) });
    codes[method] = (await response.json()).error?.code;
  }
  return codes;
}

test.each(closed("route"))("$file refuses someone who is signed out", async (route) => {
  asking.viewer = null;
  expect(new Set(Object.values(await codesOf(route)))).toEqual(new Set(["signed_out"]));
});

test.each(closed("page"))("$file sends someone who is signed out to sign in", async ({ file }) => {
  asking.viewer = null;
  const { default: Page } = await import(APP + file);
  await expect(async () => Page({})).rejects.toMatchObject({
    digest: expect.stringContaining(";/sign-in?next=%2Fasked%3Ffor%3D1;"),
  });
});

test("no write is taken from another site's page, open or not", async () => {
  const codes = [];
  for (const route of appFiles("route")) {
    const { GET, ...writes } = await codesOf(route, { origin: "https://shop.example.com" });
    expect(GET).not.toBe("cross_site");
    codes.push(...Object.values(writes));
  }
  expect(new Set(codes)).toEqual(new Set(["cross_site"]));
});

test("a member may list people, but not manage them or read the audit log", async () => {
  asking.viewer = { id: "m", name: "Mei", role: "member" };
  const allowed = [];
  for (const route of closed("route").filter(({ file }) => /^api\/(people|audit|tokens)/.test(file))) {
    for (const [method, code] of Object.entries(await codesOf(route))) {
      if (code !== "admins_only") allowed.push(`${method} ${route.path}`);
    }
  }
  expect(allowed).toEqual(["GET /api/people"]);
});

test("a token reads what a member reads, but for people, and changes nothing", async () => {
  const refusedTo = async (who, code) => {
    Object.assign(asking, { viewer: null, holder: null, [who]: { id: "x", name: "X", role: "member" } });
    const refused = [];
    for (const route of closed("route")) {
      for (const [method, own] of Object.entries(await codesOf(route)))
        refused.push([`${method} ${route.path}`, own === code]);
    }
    return new Map(refused);
  };
  onTestFinished(() => void (asking.holder = null));
  const [member, token] = [await refusedTo("viewer", "admins_only"), await refusedTo("holder", "read_only")];
  const mayUse = (call) =>
    call === "POST /api/mcp" ||
    (/^(GET|HEAD) /.test(call) && !member.get(call) && call !== "GET /api/people");
  expect([...token].filter(([call, isRefused]) => isRefused === mayUse(call))).toEqual([]);
});

test("nothing under app/ takes the desk without a check, or is a server action", () => {
  const files = readdirSync(APP, { recursive: true }).filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  expect(files).toContain("layout.tsx");
  expect(
    files.filter((file) => /server\/(desk|storage)"|"use server"/.test(readFileSync(APP + file, "utf8"))),
  ).toEqual([]);
});
