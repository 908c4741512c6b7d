import { AuditLog, COMMAND_LINE } from "@/lib/access/audit-log";
import { keptSecret } from "@/lib/access/auth-options";
import { People } from "@/lib/access/people";
import { SignIn } from "@/lib/access/sign-in";
import { parseAuditQuery } from "@/lib/server/http/audit-query";
import { emptyDatabase } from "./archive-desk";

export const DESK_URL = "https://desk.example.com";
export const PASSWORD = "seven green kettles";

export const tokenOf = ({ url }) => new URL(url).hash.slice(1);

/** The request headers of a browser that was sent these cookies. */
export function holding(answer: Headers): Headers {
  return new Headers({
    cookie: answer
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  });
}

/** Sign-in on an empty database. `instance` starts another on the same one. */
export async function accessDesk(dialect = "sqlite") {
  const { open } = await emptyDatabase(dialect);

  async function instance(oidc = null) {
    const db = await open();
    const faults = [];
    const audit = new AuditLog(db, (error) => faults.push(error));
    const people = new People(db, DESK_URL);
    const setup = {
      db,
      url: DESK_URL,
      secret: await keptSecret(db),
      warn: (message) => faults.push(message),
    };
    const signIn = new SignIn(setup, audit, oidc);
    const entries = (query = "") => audit.list(parseAuditQuery(new URLSearchParams(query)));

    /** Adds someone, who sets a password and is then signed in. */
    async function join(email, role = "member") {
      const token = tokenOf(await people.add(COMMAND_LINE, { email, role }));
      const browser = holding(await signIn.setPassword({ token, password: PASSWORD }, new Headers()));
      return { browser, ...(await signIn.viewer(browser)) };
    }
    return { db, setup, audit, people, signIn, faults, entries, join };
  }
  return { ...(await instance()), instance };
}
