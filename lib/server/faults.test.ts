import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DIALECTS, emptyDatabase } from "@/e2e/support/archive-desk";
import { reportFault } from "./faults";
import { log } from "./log";

function report(error, level) {
  const spy = vi.spyOn(log(), level);
  onTestFinished(() => spy.mockRestore());
  const { status, code } = reportFault(error, expect.getState().currentTestName);
  expect(spy).toHaveBeenCalledOnce();
  return { status, code, logged: JSON.stringify(spy.mock.calls[0]) };
}

describe.each(DIALECTS)("in %s", (dialect) => {
  test.each([
    ["syntax", sql`selct 1`],
    ["a missing table", sql`select 1 from nothing_here`],
    ["a missing column", sql`select nothing_here from facts`],
    ["a constraint", sql`insert into facts values (${"ada@example.org"}, ''), (${"ada@example.org"}, '')`],
    ["a value's type", sql`insert into schema_version values (${"ada@example.org"})`],
  ])("a mistake of %s is a logged 500 without the row's values", async (_, statement) => {
    const db = await (await emptyDatabase(dialect)).open();
    const error = await statement.execute(db.writer).catch((thrown) => thrown);
    const { logged, ...answer } = report(error, "error");
    expect(answer).toEqual({ status: 500, code: "internal" });
    expect(logged).toContain(error.code);
    expect(logged).not.toContain("ada@example.org");
  });
});

test.each([
  [{ code: "SQLITE_BUSY_SNAPSHOT" }, "database is locked"],
  [{ code: "SQLITE_FULL" }, "database or disk is full"],
  [{ code: "SQLITE_IOERR_WRITE" }, "disk I/O error"],
  [{ code: "57P01", severity: "FATAL" }, "terminating connection due to administrator command"],
  [{ code: "53300", severity: "FATAL" }, 'too many connections for role "private"'],
  [{ code: "28P01", severity: "FATAL" }, 'password authentication failed for user "private"'],
  [{ code: "ENOTFOUND" }, "getaddrinfo ENOTFOUND private.example"],
  [{}, "Connection terminated unexpectedly"],
])("an outage is a 503, logged without the connection's settings: %o", (fields, message) => {
  const { logged, ...answer } = report(Object.assign(new Error(message), fields), "warn");
  expect(answer).toEqual({ status: 503, code: "database_unavailable" });
  expect(logged).not.toContain("private");
});
