import type { Tables } from "@/lib/db/tables";
import { messagePattern } from "@/lib/model/meter-errors/messages";
import { problemId, type ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { problemPath } from "@/lib/model/meter-errors/problem-path";
import type { Meter } from "@/lib/model/meter-errors/triage";
import { adviceFor } from "@/lib/model/meter-errors/wording/advice";
import { knownTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { plural } from "@/lib/model/text/plain-words";
import { chatMessage, inert } from "./chat-message";

const OPENINGS = { new: "New meter problem", regressed: "Meter problem is back after being resolved" };

export function alertMessage(
  { kind, errors, message }: Pick<Tables["alerts"], "kind" | "errors" | "message">,
  key: ProblemKey,
  meter: Meter | null,
  origin: string,
) {
  const { code, account, mode, context } = key;
  const meterName = meter?.name ?? key.meterId;
  const count = errors > 0 ? `At least ${plural(errors, "usage event")} rejected` : "Usage rejected";
  const place = [
    meterName && `meter ${inert(meterName)}`,
    `account ${inert(account)}`,
    context && inert(context),
    mode && `${mode} mode`,
  ];
  const { cause } = adviceFor(code, meter);
  const lines = [
    `*${OPENINGS[kind]}:* ${knownTitle(code) ?? inert(code)}`,
    `${count} (${place.filter(Boolean).join(", ")}).`,
    cause.map((part) => (typeof part === "string" ? part : inert(part.literal))).join(""),
    message && `Stripe says: ${inert(messagePattern(message))}`,
    `<${origin}${problemPath(problemId(key))}|Open in Eventdesk>`,
  ];
  return chatMessage(lines);
}
