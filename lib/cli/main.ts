import { Command } from "commander";
import { readSettings, SettingError } from "@/lib/server/settings";
import { CommandError } from "./command";
import { loadEnvFile } from "./env-file";

// Each command is loaded only when it runs, so that none waits for Next.
function commands(projectDir: string): Command {
  const settings = () => {
    loadEnvFile(".env", process.env);
    return readSettings(process.env);
  };
  const program = new Command("eventdesk")
    .description("Explore payment events. Settings come from the environment and from .env in this folder.")
    .showHelpAfterError("Run eventdesk --help for the commands.");

  program
    .command("serve")
    .description("start the dashboard (the default)")
    .action(async () => (await import("./serve")).serve(projectDir, settings()));
  program
    .command("import")
    .description("add events from files to the archive")
    .argument("<file...>", "JSON or NDJSON, or - for standard input")
    .option(
      "--account <name>",
      "where a provider has several accounts, the one that the events belong to",
      (name: string, names: string[] = []) => [...names, name],
    )
    .action(async (files: string[], { account = [] }: { account?: string[] }) =>
      (await import("./import")).importFiles(settings(), files, account),
    );
  program
    .command("erase")
    .description("remove a customer's events from the archive for good")
    .argument("<customer>", "a customer id or an email")
    .option("-y, --yes", "do not ask first")
    .action(async (customer: string, { yes = false }: { yes?: boolean }) =>
      (await import("./erase")).eraseCustomer(settings(), customer, yes),
    );
  program
    .command("backup")
    .description("copy the SQLite archive, even while the server runs")
    .argument("<file>", "a new file")
    .action(async (file: string) => (await import("./backup")).backup(settings(), file));
  return program;
}

export async function main(projectDir: string): Promise<void> {
  const given = process.argv.slice(2);
  // Commander's own default command would take a mistyped one for its argument.
  const words = given.length > 0 ? given : ["serve"];
  try {
    await commands(projectDir).parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof SettingError) console.error(`Eventdesk cannot start. ${error.message}`);
    else if (error instanceof CommandError) console.error(error.message);
    else throw error;
    process.exit(1);
  }
}
