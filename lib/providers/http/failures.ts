import { DeskError, type ErrorCode } from "@/lib/model/desk-error";

/** Who was asked, in the words that a message needs. */
export interface Asked {
  label: string;
  keySetting: string;
  context: string | null;
}

const OPERATOR = "Ask whoever runs Eventdesk to";

// A provider's own text is never passed on: Stripe's quotes part of the key.
const MESSAGES = {
  provider_key_rejected: ({ label, keySetting }) =>
    `${label} did not accept the secret key. ${OPERATOR} put a current key in ${keySetting} and restart.`,
  provider_permission: ({ label, keySetting, context }) =>
    context
      ? `${label} does not let this key read that for the connected account ${context}. Check the account's id, and that the key in ${keySetting} has read permission for it.`
      : `${label} says that the key has no permission to read this. ${OPERATOR} give the key in ${keySetting} read permission.`,
  provider_refused: ({ label }) =>
    `${label} refused the request. Check the filters. If it happens without any, this account or API version may not support it: tell whoever runs Eventdesk.`,
  provider_bad_response: ({ label }) =>
    `${label} answered with something other than its data, such as an error page. Try again. If it lasts, ask whoever runs Eventdesk to check the API address and any proxy in between.`,
  provider_unreachable: ({ label }) =>
    `The connection to ${label} failed or was cut. Try again. If it lasts, ask whoever runs Eventdesk to check its network.`,
  provider_error: ({ label }) => `${label} had an error on its side. Try again in a minute.`,
  provider_unavailable: ({ label }) => `${label} is down or under maintenance. Try again in a few minutes.`,
  provider_rate_limited: ({ label }) => `${label} is getting too many requests. Wait a moment and try again.`,
  provider_timeout: ({ label }) => `${label} is taking too long to answer. Try again in a moment.`,
  cursor_expired: ({ label }) =>
    `${label} no longer has the place where this list left off. Start again from the newest events.`,
  not_found: ({ label }) => `${label} has nothing under that id.`,
} satisfies Partial<Record<ErrorCode, (asked: Asked) => string>>;

export type FailureCode = keyof typeof MESSAGES;

export function providerFailure(code: FailureCode, asked: Asked): DeskError {
  return new DeskError(code, MESSAGES[code](asked));
}
