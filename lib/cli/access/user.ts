import { existsSync } from "node:fs";
import { COMMAND_LINE } from "@/lib/access/audit-log";
import { NEW_NAME, NEW_PERSON, NEW_ROLE } from "@/lib/access/fields";
import { People } from "@/lib/access/people";
import { checked, requireArchive, withArchive } from "@/lib/cli/command";
import { CommandError } from "@/lib/cli/command-error";
import { plainEmail } from "@/lib/model/team/credentials";
import type { PasswordLink, Person } from "@/lib/model/team/viewer";
import { quoted } from "@/lib/model/text/typed-input";
import { ownUrl, type Settings } from "@/lib/server/settings/settings";
import { sqliteFile } from "@/lib/server/storage";

export async function addUser(settings: Settings, typed: { email: string; role?: string; name?: string }) {
  const person = checked(NEW_PERSON, typed);
  const file = sqliteFile(settings);
  if (file && !existsSync(file)) console.log(`There was no database yet, so this makes ${file}.`);
  await withPeople(settings, async (people) => {
    const link = await people.add(COMMAND_LINE, person);
    console.log(`Added ${person.email} as ${person.role}.`);
    printLink(settings, link);
  });
}

export function listUsers(settings: Settings): Promise<void> {
  requireArchive(settings);
  return withPeople(settings, async (people) => {
    const lines = (await people.details()).map(
      ({ email, role, standing }) => `${(standing === "removed" ? standing : role).padEnd(9)}${email}`,
    );
    console.log(lines.join("\n") || "Nobody has been added yet.");
  });
}

export function linkUser(settings: Settings, email: string): Promise<void> {
  return withPerson(settings, email, async (people, { id }) =>
    printLink(settings, await people.newLink(COMMAND_LINE, id)),
  );
}

export function setUserRole(settings: Settings, typed: string, typedRole: string): Promise<void> {
  const { role } = checked(NEW_ROLE, { role: typedRole });
  return withPerson(settings, typed, async (people, { id, email }) => {
    await people.setRole(COMMAND_LINE, id, role);
    console.log(`${email} now has the role ${role}.`);
  });
}

export function renameUser(settings: Settings, typed: string, typedName: string): Promise<void> {
  const { name } = checked(NEW_NAME, { name: typedName });
  return withPerson(settings, typed, async (people, { id, email }) => {
    await people.rename(COMMAND_LINE, id, name);
    console.log(`${email} is now called ${name}.`);
  });
}

export function removeUser(settings: Settings, typed: string): Promise<void> {
  return withPerson(settings, typed, async (people, { id, email }) => {
    await people.remove(COMMAND_LINE, id);
    console.log(`Removed ${email}.`);
  });
}

function withPeople(settings: Settings, work: (people: People) => Promise<void>): Promise<void> {
  return withArchive(settings, (db) => work(new People(db, ownUrl(settings))));
}

function withPerson(
  settings: Settings,
  typed: string,
  work: (people: People, person: Person) => Promise<void>,
) {
  requireArchive(settings);
  return withPeople(settings, async (people) => {
    const person = (await people.list()).find(({ email }) => email === plainEmail(typed));
    if (!person) throw new CommandError(`Nobody with the email ${quoted(typed)} has access.`);
    await work(people, person);
  });
}

function printLink(settings: Settings, { url, expires }: PasswordLink): void {
  console.log(
    `This link sets their password. It works once, until ${expires.slice(0, 16).replace("T", " ")} UTC:\n\n${url}\n`,
  );
  if (!settings.url)
    console.log(
      "EVENTDESK_URL is not set. Set it to your team's address, which turns sign-in on and goes in these links.",
    );
}
