import { expect, test } from "vitest";
import { accessDesk } from "@/e2e/support/access-desk";
import { DIALECTS } from "@/e2e/support/archive-desk";
import { maskSecrets } from "@/lib/providers/registry";
import { COMMAND_LINE } from "./audit-log";
import { Tokens } from "./tokens";

const bearing = (secret) => new Headers({ authorization: `Bearer ${secret}` });

test.each(DIALECTS)(
  "%s: a token is stored as a hash, notes its use, and ends at once everywhere",
  async (dialect) => {
    const { db, instance, entries } = await accessDesk(dialect);
    const [tokens, elsewhere] = [new Tokens(db), new Tokens((await instance()).db)];
    const { secret } = await tokens.add(COMMAND_LINE, "Help desk");
    await expect(tokens.add(COMMAND_LINE, "ＨＥＬＰ  desk")).rejects.toMatchObject({ code: "name_taken" });
    expect(JSON.stringify(await db.read.selectFrom("tokens").selectAll().execute())).not.toContain(
      secret.slice(-20),
    );
    expect(maskSecrets(`Use ${secret}.`)).toBe("Use [masked].");
    expect(await tokens.list()).toMatchObject([{ name: "Help desk", lastUsed: null }]);

    expect(await elsewhere.holder(bearing(secret))).toMatchObject({
      name: "Token: Help desk",
      role: "member",
    });
    await expect.poll(async () => (await tokens.list())[0].lastUsed, { timeout: 20_000 }).not.toBeNull();
    await expect(tokens.holder(bearing(secret.slice(0, -1)))).rejects.toMatchObject({ code: "bad_token" });
    expect(await tokens.holder(bearing("a proxy's own"))).toBeNull();

    await tokens.remove(COMMAND_LINE, "help desk");
    await expect(elsewhere.holder(bearing(secret))).rejects.toMatchObject({ code: "bad_token" });
    expect((await entries()).data.map(({ action, subject }) => [action, subject])).toEqual([
      ["token.removed", "Help desk"],
      ["token.added", "Help desk"],
    ]);
  },
);
