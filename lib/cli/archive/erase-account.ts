import { COMMAND_LINE, writeAudit } from "@/lib/access/audit-log";
import { eraseAccount, listStoredAccounts } from "@/lib/archive/accounts/erase-account";
import { countHeld } from "@/lib/archive/retention/held-counts";
import { requireArchive, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { plural } from "@/lib/model/text/plain-words";
import { quoted } from "@/lib/model/text/typed-input";
import type { Settings } from "@/lib/server/settings/settings";
import { forgetSightings } from "@/lib/team/sightings";
import { agrees } from "./confirm";
import { accountNameOf } from "./import-accounts";

export async function eraseOneAccount(settings: Settings, typed: string, confirmed: boolean): Promise<void> {
  const name = accountNameOf(typed);
  requireArchive(settings);
  await withArchive(settings, async (db) => {
    const stored = await listStoredAccounts(db.read);
    if (!stored.includes(name)) {
      const others = stored.length > 0 ? `It has: ${stored.join(", ")}.` : "It is empty.";
      throw new CommandError(`The archive has no account ${quoted(typed)}. ${others} Nothing was erased.`);
    }
    const held = await countHeld(db.read, 0, name);
    console.log(`Account: ${name}\nTo be erased: ${plural(held, "event")}, live and test alike`);
    if (!confirmed && !(await agrees("Erase them? This cannot be undone. [y/N] "))) {
      throw new CommandError("Nothing was erased.");
    }
    const removed = await eraseAccount(db, name, async (tx, count) => {
      await forgetSightings(tx, name);
      await writeAudit(tx, COMMAND_LINE, "archive.account_erased", `${name}: ${plural(count, "event")}`);
    });
    console.log(`Erased ${plural(removed, "event")}. Your backups and the provider still have their copies.`);
    if (settings.accounts.some((account) => account.name === name))
      console.log(`A key is set for ${name}, so the server now copies what the provider has for that key.`);
  });
}
