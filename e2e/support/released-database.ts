import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import pg from "pg";
import { expect, onTestFinished, vi } from "vitest";
import { startDemoProvider } from "@/lib/demo/server";
import { openDesk } from "@/lib/server/desk";
import { parseAuditQuery } from "@/lib/server/http/audit-query";
import { readSettings } from "@/lib/server/settings/settings";
import { PASSWORD } from "../fixtures/format-3/events";
import { settingsFor } from "./app";
import { emptyDatabase, scratchFolder } from "./archive-desk";
import { walk } from "./live-desk";

const fixture = (name) => readFileSync(new URL(`../fixtures/format-3/${name}`, import.meta.url));

/** Runs SQL on PostgreSQL without migrating it. */
export async function queryPostgres(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** Each file of a folder with its bytes, as text that can be searched and compared. */
export function filesIn(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );
}

/**
 * A database that the release with format 3 wrote, with the clock stopped just after it did. `answered` is what that
 * release's API said. The provider is empty, so whatever is found comes from the database.
 */
export async function releasedDatabase(dialect = "sqlite") {
  const answered = JSON.parse(fixture(`${dialect}.json`));
  vi.useFakeTimers({ toFake: ["Date"], now: answered.endMs + 1000 });
  onTestFinished(() => void vi.useRealTimers());
  const provider = await startDemoProvider({ stories: false });
  onTestFinished(() => provider.close());

  const folder = scratchFolder();
  const file = join(folder, "eventdesk.sqlite");
  const env = { ...settingsFor(provider), EVENTDESK_URL: answered.url, EVENTDESK_DATA_DIR: folder };
  if (dialect === "sqlite") writeFileSync(file, gunzipSync(fixture("eventdesk.sqlite.gz")));
  else {
    env.DATABASE_URL = (await emptyDatabase(dialect)).location;
    await queryPostgres(env.DATABASE_URL, String(gunzipSync(fixture("postgres.sql.gz"))));
  }
  const settings = (more = {}) => readSettings({ ...env, ...more });

  async function open(more = {}) {
    const desk = await openDesk(settings(more));
    let closing;
    const close = () => (closing ??= desk.close());
    onTestFinished(close);
    return {
      ...desk,
      close,
      list: (query = "") => walk(desk.events, query, 100),
      auditEntries: async () =>
        (await desk.audit.list(parseAuditQuery(new URLSearchParams("limit=100")))).data,
      oldSession: () => desk.viewer(new Headers({ cookie: answered.cookie })),
      signInAs: (email, password = PASSWORD) => desk.signIn.withPassword({ email, password }, new Headers()),
    };
  }
  return { answered, provider, folder, file, settings, open };
}

/** Holds a desk to the release's answers about events and their order, people, triage, views and the audit log. */
export async function expectAllStored(desk, answered) {
  const origin = ({ id, account, source, type, created, context }) => ({
    id,
    account,
    source,
    type,
    created,
    context,
  });
  expect((await desk.list()).rows.map(origin)).toEqual(answered.events.map(origin));
  expect(await desk.people.details()).toEqual(answered.people);
  for (const [id, record] of Object.entries(answered.triage))
    expect(await desk.team.board.record(id)).toMatchObject(record);
  const saved = (views) => views.filter(({ id }) => typeof id === "number");
  expect(saved(await desk.team.views.list())).toEqual(saved(answered.views));
  expect(await desk.auditEntries()).toEqual(expect.arrayContaining(answered.audit));
}

/** Collects what commands print. */
export function capturePrinted() {
  const lines = [];
  for (const stream of ["log", "error"]) {
    const spy = vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
    onTestFinished(() => spy.mockRestore());
  }
  return () => lines.join("\n");
}
