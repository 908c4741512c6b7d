import type { Command } from "commander";
import type { Settings } from "@/lib/server/settings/settings";

/** The commands that work on the database as a whole. */
export function addDatabaseCommands(program: Command, settings: () => Promise<Settings>): void {
  program
    .command("backup")
    .description("copy the SQLite archive, even while the server runs")
    .argument("<file>", "a new file")
    .action(async (file: string) => (await import("./backup")).backup(await settings(), file));
  program
    .command("restore")
    .description("put a backup in place of the SQLite archive, keeping later erasures and removals")
    .argument("<file>", "a file made by backup")
    .action(async (file: string) => (await import("./restore")).restore(await settings(), file));
  program
    .command("move")
    .description("copy everything from SQLite into an empty PostgreSQL database")
    .argument("[url]", "its postgres:// address (default: DATABASE_URL)")
    .action(async (url?: string) => (await import("./move")).move(await settings(), url));
}
