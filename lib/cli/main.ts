import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { addAccessCommands } from "@/lib/cli/access/commands";
import { addDatabaseCommands } from "@/lib/cli/database/commands";
import { databaseFailure } from "@/lib/db/failure";
import { isDeskError } from "@/lib/model/desk-error";
import { SettingError } from "@/lib/server/settings/setting-value";
import { CommandError } from "./command-error";
import { loadEnvFile } from "./env-file";

// The settings and each command are loaded only when needed, so that --help waits for no SDK, database or Next.
function commands(projectDir: string): Command {
  const environment = () => {
    const { port } = program.opts<{ port?: string }>();
    if (port !== undefined) process.env.PORT = port;
    loadEnvFile(".env", process.env);
    return process.env;
  };
  const settings = async () => (await import("@/lib/server/settings/settings")).readSettings(environment());
  const { version } = JSON.parse(readFileSync(join(projectDir, "package.json"), "utf8")) as {
    version: string;
  };
  const program: Command = new Command("eventdesk")
    .description("Explore payment events. Settings come from the environment and from .env in this folder.")
    .version(version)
    .option("-p, --port <number>", "listen on this port, whatever PORT says")
    .showHelpAfterError("Run eventdesk --help for the commands.");

  program
    .command("serve")
    .description("start the dashboard (the default)")
    .action(async () => (await import("./serve")).serve(projectDir, await settings()));
  program
    .command("doctor")
    .description("check the settings, the database and each key, and say what to fix")
    .action(async () => (await import("./doctor")).doctor(environment()));
  program
    .command("import")
    .description("add events from files to the archive")
    .argument("<file...>", "JSON, NDJSON, a table or a log, plain or gzip, or - for standard input")
    .option(
      "--account <name>",
      "where a provider has several accounts, the one that the events belong to",
      (name: string, names: string[] = []) => [...names, name],
    )
    .option("--encoding <name>", "for files that are not UTF-8 or UTF-16, such as shift_jis or windows-1252")
    .action(async (files: string[], flags: { account?: string[]; encoding?: string }) =>
      (await import("@/lib/cli/archive/import")).importFiles(await settings(), files, flags),
    );
  program
    .command("erase")
    .description("remove a customer's events, or a whole account's, from the archive for good")
    .argument("[customer]", "a customer id or an email")
    .option("--account <name>", "erase this account instead of a customer")
    .option("-y, --yes", "do not ask first")
    .action(
      async (customer: string | undefined, { account, yes = false }: { account?: string; yes?: boolean }) => {
        if (customer !== undefined && account === undefined)
          return (await import("@/lib/cli/archive/erase")).eraseCustomer(await settings(), customer, yes);
        if (customer === undefined && account !== undefined)
          return (await import("@/lib/cli/archive/erase-account")).eraseOneAccount(
            await settings(),
            account,
            yes,
          );
        throw new CommandError("Name either a customer or, with --account, an account. Nothing was erased.");
      },
    );
  program
    .command("prune")
    .description("delete the events older than EVENTDESK_RETENTION_DAYS now, without waiting 24 hours")
    .action(async () => (await import("@/lib/cli/archive/prune")).pruneNow(await settings()));
  program
    .command("rebuild")
    .description("derive rows, search words and counts again from the stored payloads")
    .action(async () => (await import("@/lib/cli/archive/rebuild")).rebuild(await settings()));
  addDatabaseCommands(program, settings);
  addAccessCommands(program, settings);
  return program;
}

export async function main(projectDir: string): Promise<void> {
  const given = process.argv.slice(2);
  // Commander's own default command would take a mistyped one for its argument.
  const words = /^((-p|--port)[ =]?\S*)?$/.test(given.join(" ")) ? ["serve", ...given] : given;
  try {
    await commands(projectDir).parseAsync(words, { from: "user" });
  } catch (error) {
    const outage = databaseFailure(error)?.outage;
    if (error instanceof SettingError) console.error(`Eventdesk cannot start. ${error.message}`);
    else if (error instanceof CommandError || isDeskError(error)) console.error(error.message);
    else if (outage) console.error(`Eventdesk cannot use its database, because ${outage}.`);
    else throw error;
    process.exit(1);
  }
}
