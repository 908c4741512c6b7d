import { webhookSignal } from "@/lib/archive/sync/signals";
import { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import { isJsonObject, parseJson } from "@/lib/model/json";
import { readBody, type Message } from "@/lib/providers/http/read-body";
import { originOf, type Account } from "@/lib/providers/provider";
import { PROVIDERS } from "@/lib/providers/registry";
import type { Desk } from "./desk";

const MAX_BYTES = 10 * 2 ** 20;

/** Resolves only once the event is on disk, so that whatever the provider counts as delivered is kept. */
export async function receiveWebhook(
  { archive, accounts }: Desk,
  name: string | undefined,
  request: Message,
) {
  if (!PROVIDERS.some((known) => known.name === name))
    throw new DeskError("not_found", "There is no webhook at this address.");
  if (!archive) throw new DeskError("archive_off", "The archive is off, so webhooks are not stored.");

  const body = await readBody(request, MAX_BYTES);
  if (!body) throw new DeskError("too_large", "A webhook's body may be at most 10 MB.");
  // By name, because Next bundles the providers more than once.
  const account = accounts.find((own) => own.provider.name === name && own.isSigned(body, request.headers));
  if (!account) throw new DeskError("bad_signature", "The signature is not valid.");

  const event = readEvent(account, body);
  if (!event) throw new DeskError("not_an_event", "The body is not an event with an id, a type and a time.");
  await archive.checkKey(account);
  await archive.webhooks.add(event);
  archive.syncer.signals.mark(webhookSignal(account.name, event.row.source));
  return { received: true };
}

function readEvent(account: Account, body: Uint8Array): DeskEvent | null {
  try {
    const payload = parseJson(account.maskKey(new TextDecoder().decode(body)));
    const format = account.provider.formats.find((own) => isJsonObject(payload) && own.recognises(payload));
    return format?.toEvent(payload, originOf(account, null)) ?? null;
  } catch {
    return null;
  }
}
