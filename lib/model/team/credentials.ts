import { cleanValue } from "@/lib/model/text/typed-input";

export const PASSWORD_LENGTH = { min: 12, max: 128 };

/** Why a single sign-on came back without a session. Only the code travels in the address. */
const SSO_PROBLEMS = new Map([
  ["not_admitted", "That account has no access to Eventdesk. Ask an admin to add you."],
  ["unverified", "Your sign-in provider has not verified that account's email, so it cannot be used here."],
  ["email_not_found", "Your sign-in provider did not share an email. Tell whoever runs Eventdesk."],
  ["access_denied", "The sign-in was cancelled or refused at your provider."],
  ["state_mismatch", "That sign-in took too long, or began in another browser. Try again."],
]);

export function ssoProblem(code: string): string {
  return (
    SSO_PROBLEMS.get(code) ??
    "Single sign-on did not work. Try again. If it lasts, tell whoever runs Eventdesk."
  );
}

/** An email in the one form in which it is stored, whatever its case, width and wrapping. */
export function plainEmail(typed: string): string {
  return cleanValue(typed).toLowerCase();
}
