import type { Command } from "commander";
import type { Settings } from "@/lib/server/settings/settings";

export function addAccessCommands(program: Command, settings: () => Promise<Settings>): void {
  const user = program.command("user").description("manage who can sign in");
  user
    .command("add")
    .description("give someone access, and print a one-time link for setting their password")
    .argument("<email>")
    .option("--role <role>", "admin or member", "member")
    .option("--name <name>", "how colleagues see them")
    .action(async (email: string, options: { role: string; name?: string }) =>
      (await import("./user")).addUser(await settings(), { email, ...options }),
    );
  user
    .command("link")
    .description("print a new link, to reset a password")
    .argument("<email>")
    .action(async (email: string) => (await import("./user")).linkUser(await settings(), email));
  user
    .command("role")
    .description("change someone's role")
    .argument("<email>")
    .argument("<role>", "admin or member")
    .action(async (email: string, role: string) =>
      (await import("./user")).setUserRole(await settings(), email, role),
    );
  user
    .command("rename")
    .description("correct how colleagues see someone")
    .argument("<email>")
    .argument("<name>")
    .action(async (email: string, name: string) =>
      (await import("./user")).renameUser(await settings(), email, name),
    );
  user
    .command("remove")
    .description("end someone's access at once")
    .argument("<email>")
    .action(async (email: string) => (await import("./user")).removeUser(await settings(), email));
  user
    .command("list")
    .description("show everyone and their roles")
    .action(async () => (await import("./user")).listUsers(await settings()));

  const token = program.command("token").description("manage read-only tokens for scripts and assistants");
  token
    .command("add")
    .description("make a token, and print it this once")
    .argument("<name>", "what will use it")
    .action(async (name: string) => (await import("./token")).addToken(await settings(), name));
  token
    .command("list")
    .description("show each token's name and last use")
    .action(async () => (await import("./token")).listTokens(await settings()));
  token
    .command("remove")
    .description("end a token at once")
    .argument("<name>")
    .action(async (name: string) => (await import("./token")).removeToken(await settings(), name));
}
