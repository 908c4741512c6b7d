import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { discover } from "@/lib/access/discovery";
import { People } from "@/lib/access/people";
import { findRefusedKeys, foreseeDeletion } from "@/lib/cli/archive/checks";
import { databaseFailure, DISK_FULL } from "@/lib/db/failure";
import { findOutage, isNearlyFull } from "@/lib/db/probe";
import type { Sql } from "@/lib/db/tables";
import { isDeskError } from "@/lib/model/desk-error";
import { parseFilter } from "@/lib/model/search/filter";
import { SharedAnswers } from "@/lib/providers/http/shared-answers";
import type { Account } from "@/lib/providers/provider";
import { isLoopback, SettingError, type Environment } from "@/lib/server/settings/setting-value";
import { ownUrl, readSettings, type Settings } from "@/lib/server/settings/settings";
import { straySettings } from "@/lib/server/settings/stray-settings";
import { openDatabase, sqliteFile } from "@/lib/server/storage";
import { causeOf } from "./command";

/** Only `fix` makes the command fail. */
type Finding = [level: "ok" | "note" | "fix", subject: string, message: string];

export async function doctor(env: Environment): Promise<void> {
  const findings = await examine(env);
  const width = Math.max(...findings.map(([, subject]) => subject.length));
  for (const [level, subject, message] of findings) {
    console.log(`${(level === "fix" ? "FIX" : level).padEnd(4)}  ${subject.padEnd(width)}  ${message}`);
  }
  const faults = findings.filter(([level]) => level === "fix").length;
  console.log(faults ? `\n${faults} to fix.` : "\nNothing to fix.");
  if (faults) process.exitCode = 1;
}

export async function examine(env: Environment): Promise<Finding[]> {
  const problems: Finding[] = [];
  const settings = readSettings(env, ({ message }) => problems.push(["fix", "Settings", message]));
  const strays = straySettings(env).map(({ isTypo, message }): Finding => [
    isTypo ? "fix" : "note",
    "Settings",
    message,
  ]);
  // Without the bad ones, the rest would be checked against the wrong database or the demo.
  if (problems.length > 0)
    return [
      ...problems,
      ...strays,
      ["note", "Settings", "Nothing else was checked. Run this again once they are put right."],
    ];

  const answers = new SharedAnswers(1);
  const checks = await Promise.all([
    checkDatabase(settings),
    checkIssuer(settings),
    ...settings.accounts.map((account) => checkAccount(account.provider.connect(account, answers))),
  ]);
  const valid: Finding = ["ok", "Settings", strays.length ? "The others are valid." : "All are valid."];
  return [...strays, valid, ...remarksOn(settings), ...checks.flat()];
}

function needsSignIn({ url, host }: Settings): boolean {
  return url !== null || !isLoopback(host);
}

function remarksOn(settings: Settings): Finding[] {
  const { accounts, url, archive } = settings;
  const remarks: [applies: boolean, ...Finding][] = [
    [
      accounts.length === 0,
      "note",
      "Keys",
      "None is set, so the demo runs. Put STRIPE_SECRET_KEY or KOMOJU_SECRET_KEY in .env.",
    ],
    [
      needsSignIn(settings) && !url,
      "fix",
      "Address",
      "Set EVENTDESK_URL to the address that your team uses.",
    ],
    [
      url?.startsWith("http:") ?? false,
      "note",
      "Address",
      "EVENTDESK_URL is not https, so passwords travel unencrypted.",
    ],
    [
      !archive && accounts.some(({ webhookSecrets }) => webhookSecrets.length > 0),
      "fix",
      "Webhooks",
      "A secret is set, but EVENTDESK_ARCHIVE is off, so every webhook is refused. Change one of the two.",
    ],
  ];
  return remarks.filter(([applies]) => applies).map(([, ...finding]) => finding);
}

async function checkDatabase(settings: Settings): Promise<Finding[]> {
  const file = sqliteFile(settings);
  try {
    if (file && !existsSync(file)) {
      let folder = dirname(file);
      while (!existsSync(folder)) folder = dirname(folder);
      accessSync(`${folder}/`, constants.W_OK);
      if (await isNearlyFull(folder)) return [cannotStore(file, DISK_FULL)];
      return [["ok", "Database", `The first start will create ${file}.`], ...checkAdmins(settings, 0)];
    }
    const db = await openDatabase(settings);
    const [outage, people, archive] = await Promise.all([
      findOutage(db),
      new People(db, ownUrl(settings)).details(),
      checkArchive(db.read, settings),
    ]).finally(() => db.close());
    const admins = people.filter(({ role, standing }) => role === "admin" && standing !== "removed").length;
    return [
      outage
        ? cannotStore(file, outage)
        : ["ok", "Database", `${file ?? "PostgreSQL"} can be read and written.`],
      ...(db.notice ? [["fix", "Database", db.notice] satisfies Finding] : []),
      ...archive,
      ...checkAdmins(settings, admins),
    ];
  } catch (error) {
    const outage = databaseFailure(error)?.outage;
    if (outage) return [cannotStore(file, outage)];
    const message =
      error instanceof SettingError ? error.message : `Choose another EVENTDESK_DATA_DIR: ${causeOf(error)}.`;
    return [["fix", "Database", message]];
  }
}

function cannotStore(file: string | null, outage: string): Finding {
  return ["fix", "Database", `Nothing can be stored in ${file ?? "PostgreSQL"}, because ${outage}.`];
}

async function checkArchive(db: Sql, settings: Settings): Promise<Finding[]> {
  if (!settings.archive) return [];
  const deletion = await foreseeDeletion(db, settings);
  const refusals = [...(await findRefusedKeys(db, settings))];
  const findings = refusals.map(([name, message]): Finding => [
    "fix",
    `${name}: account`,
    toOperator(message),
  ]);
  return deletion ? [["note", "Retention", deletion], ...findings] : findings;
}

/** Messages are written for staff, and whoever runs the doctor is the person that they are told to ask. */
function toOperator(message: string): string {
  return message.replace(/ask whoever runs Eventdesk to/i, (words) =>
    words.startsWith("A") ? "Please" : "please",
  );
}

function checkAdmins(settings: Settings, admins: number): Finding[] {
  if (!needsSignIn(settings)) return [["ok", "Sign-in", "Off, so Eventdesk answers only on this computer."]];
  return [
    admins > 0
      ? ["ok", "Sign-in", "On."]
      : ["fix", "Sign-in", "On, with no admin. Run: npx eventdesk user add EMAIL --role admin"],
  ];
}

async function checkIssuer({ oidc }: Settings): Promise<Finding[]> {
  if (!oidc) return [];
  return [
    (await discover(oidc.issuer))
      ? ["ok", "Single sign-on", "The issuer answers. Only a sign-in can test the client's id and secret."]
      : [
          "fix",
          "Single sign-on",
          `${oidc.issuer} does not answer as an issuer. Check EVENTDESK_OIDC_ISSUER.`,
        ],
  ];
}

function checkAccount({ name, mode, sources, meters }: Account): Promise<Finding[]> {
  const request = { filter: parseFilter(new URLSearchParams(), 0), context: null, token: null, wanted: 1 };
  const probe = (what: string, read: Promise<unknown>, level: Finding[0], effect = ""): Promise<Finding> =>
    read.then(
      () => ["ok", `${name}: ${what}`, `The key can read these${mode ? ` in ${mode} mode` : ""}.`],
      (error: unknown) => {
        if (!isDeskError(error)) throw error;
        return [level, `${name}: ${what}`, toOperator(error.message) + effect];
      },
    );
  return Promise.all([
    ...sources.map((source) => probe(`${source.format.label} events`, source.readPage(request), "fix")),
    ...(meters ? [probe("meters", meters.list(null), "note", " Until then, meters show by id.")] : []),
  ]);
}
