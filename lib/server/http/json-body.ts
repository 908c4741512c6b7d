import type { ZodType } from "zod";
import { DeskError } from "@/lib/model/desk-error";
import { quoted } from "@/lib/model/text/typed-input";
import { readBody } from "@/lib/providers/http/read-body";

const MAX_BYTES = 64 * 2 ** 10;

/** A schema's own messages are shown as they are, after the name of the field. */
export async function readJsonBody<Value>(request: Request, schema: ZodType<Value>): Promise<Value> {
  const bytes = await readBody(request, MAX_BYTES);
  if (!bytes) throw new DeskError("too_large", "The body may be at most 64 kB.");
  const { success, data, error } = schema.safeParse(parse(new TextDecoder().decode(bytes)));
  if (success) return data;
  const { path = [], message = "" } = error.issues[0] ?? {};
  const part = path.length > 0 ? `The field ${quoted(path.join("."))}` : "The body";
  throw new DeskError("invalid_parameter", `${part} is not valid. ${message.replace(/\.?$/, ".")}`);
}

function parse(text: string): unknown {
  try {
    // PostgreSQL cannot store a NUL.
    return JSON.parse(text, (_, value) => (typeof value === "string" ? value.replaceAll("\0", "") : value));
  } catch {
    throw new DeskError("invalid_parameter", "The body must be JSON.");
  }
}
