import { z } from "zod";
import { PASSWORD_LENGTH, plainEmail } from "@/lib/model/team/credentials";
import { ROLES } from "@/lib/model/team/viewer";
import { normalizeText } from "@/lib/model/text/typed-input";

const { min, max } = PASSWORD_LENGTH;

const email = z.string().transform(plainEmail).pipe(z.email("Write it like ada@example.com").max(254));
const role = z
  .string()
  .transform((typed) => normalizeText(typed).toLowerCase())
  .pipe(z.enum(ROLES, "It must be admin or member"));
const name = z
  .string()
  .transform((typed) => normalizeText(typed.replace(/\p{Cc}/gu, " ")))
  .pipe(z.string().max(100, "Use at most 100 characters"));

export const NEW_PERSON = z.object({ email, name: name.optional(), role: role.default("member") });
export const NEW_ROLE = z.object({ role });
export const NEW_NAME = z.object({ name: name.pipe(z.string().min(1, "A name cannot be empty")) });
export const PERSON_CHANGE = z
  .object({ role: role.optional(), name: NEW_NAME.shape.name.optional() })
  .refine((change) => change.role ?? change.name, "Give a role or a name");
export const PASSWORD_SIGN_IN = z.object({ email, password: z.string() });
export const SSO_SIGN_IN = z.object({ next: z.string().optional() });
export const LINK = z.object({ token: z.string() });
export const NEW_PASSWORD = LINK.extend({
  password: z.string().min(min, `Use at least ${min} characters`).max(max, `Use at most ${max} characters`),
});
export const NEW_TOKEN = z.object({
  name: name.pipe(z.string().regex(/[\p{L}\p{N}]/u, "Name it for what will use it, such as Help desk")),
});
