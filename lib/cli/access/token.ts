import { COMMAND_LINE } from "@/lib/access/audit-log";
import { NEW_TOKEN } from "@/lib/access/fields";
import { Tokens } from "@/lib/access/tokens";
import { checked, requireArchive } from "@/lib/cli/command";
import type { Settings } from "@/lib/server/settings/settings";
import { openDatabase } from "@/lib/server/storage";

/** Only the token goes to standard output, so that a script can take it. */
export function addToken(settings: Settings, typed: string): Promise<void> {
  const { name } = checked(NEW_TOKEN, { name: typed });
  return withTokens(settings, async (tokens) => {
    console.log((await tokens.add(COMMAND_LINE, name)).secret);
    console.error(
      `Made the read-only token ${name}. It is not shown again. Send it as: Authorization: Bearer TOKEN`,
    );
  });
}

export function listTokens(settings: Settings): Promise<void> {
  const minute = (iso: string) => `${iso.slice(0, 16).replace("T", " ")} UTC`;
  return withTokens(settings, async (tokens) => {
    const lines = (await tokens.list()).map(
      ({ name, created, lastUsed }) =>
        `${name}  made ${minute(created)}, ${lastUsed ? `last used ${minute(lastUsed)}` : "never used"}`,
    );
    console.log(lines.join("\n") || "There are no tokens.");
  });
}

export function removeToken(settings: Settings, name: string): Promise<void> {
  return withTokens(settings, async (tokens) => {
    await tokens.remove(COMMAND_LINE, name);
    console.log(`Removed the token ${name}.`);
  });
}

async function withTokens(settings: Settings, work: (tokens: Tokens) => Promise<void>): Promise<void> {
  requireArchive(settings);
  if (settings.accounts.length === 0) console.error("No key is set, so this works on the demo's database.");
  const db = await openDatabase(settings);
  await work(new Tokens(db)).finally(() => db.close());
}
