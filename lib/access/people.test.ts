import { describe, expect, test, vi } from "vitest";
import { accessDesk, PASSWORD, tokenOf } from "@/e2e/support/access-desk";
import { DATABASES } from "@/e2e/support/archive-desk";
import { COMMAND_LINE } from "./audit-log";
import { spendLink } from "./password-links";

describe.each(DATABASES)("%s", (dialect) => {
  test("a sign-in whose password is reset while it is being checked leaves no session", async () => {
    const { db, people, signIn, join } = await accessDesk(dialect);
    const { id } = await join("ada@example.com");
    const token = tokenOf(await people.newLink(COMMAND_LINE, id));
    const { internalAdapter } = await signIn.auth.$context;
    const { createSession } = internalAdapter;
    vi.spyOn(internalAdapter, "createSession").mockImplementationOnce(async (...given) => {
      await spendLink(db, token, "another hash");
      return createSession(...given);
    });
    const signingIn = signIn.withPassword({ email: "ada@example.com", password: PASSWORD }, new Headers());
    await expect(signingIn).rejects.toMatchObject({ code: "wrong_password" });
    expect(await db.read.selectFrom("sessions").select("id").execute()).toEqual([]);
  });

  test("a corrected name shows at once, also on the person's problems, and is recorded", async () => {
    const { db, people, signIn, join, entries } = await accessDesk(dialect);
    const { id, browser } = await join("ada@example.com");
    const problem = { problem: "p", known: 1, window_ms: 0, assignee_id: id, assignee_name: "Adda" };
    await db.writer.insertInto("problems").values(problem).execute();
    await people.rename(COMMAND_LINE, id, "Ada Okafor");
    expect((await signIn.viewer(browser)).name).toBe("Ada Okafor");
    expect(await db.read.selectFrom("problems").select("assignee_name").execute()).toEqual([
      { assignee_name: "Ada Okafor" },
    ]);
    expect((await entries("action=person.renamed")).data[0].subject).toBe("ada@example.com to Ada Okafor");
  });
});
