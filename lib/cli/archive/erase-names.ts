import { eraseFromAudit } from "@/lib/access/audit-log";
import type { Database } from "@/lib/db/database";
import { namePattern } from "@/lib/model/text/name-pattern";
import { oneLine, normalizeText } from "@/lib/model/text/typed-input";
import { eraseFromTeam } from "@/lib/team/erase-names";

/** One Latin word may be a first name or any other word, and would take others' notes and views with it. */
const FULL_NAME = /\p{L}\S* +\S*\p{L}|^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]{3,}$/u;

/** Takes a customer's ids, emails and full names out of all that is stored besides events. */
export async function eraseNames(db: Database, idsAndEmails: string[], called: string[]) {
  const fullNames = called.map((name) => oneLine(normalizeText(name))).filter((name) => FULL_NAME.test(name));
  const pattern = namePattern([...idsAndEmails, ...fullNames]);
  return { keptEntries: await eraseFromAudit(db, pattern), ...(await eraseFromTeam(db, pattern)) };
}
