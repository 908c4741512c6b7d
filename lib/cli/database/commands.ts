import type { Command } from "commander";
import type { Settings } from "@/lib/server/settings/settings";

/** The commands that work on the database as a whole. */
export function addDatabaseCommands(program: Command, settings: () => Promise<Settings>): void {
  program
    .command("backup")
    .description("copy the SQLite archive, even while the server runs")
    .argument("<file>", "a new file")
    .action(async (file: string) => (await import("./backup")).backup(await settings(), file));
}
