import { webhookSignal } from "@/lib/archive/sync/signals";
import { databaseFailure } from "@/lib/db/failure";
import { DeskError, isDeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import { isJsonObject, parseJson } from "@/lib/model/json";
import { limitPassedBy } from "@/lib/model/json-limits";
import { readBody, type Message } from "@/lib/providers/http/read-body";
import { originOf, type Account } from "@/lib/providers/provider";
import { PROVIDERS } from "@/lib/providers/registry";
import type { Desk } from "./desk";

const MAX_BYTES = 10 * 2 ** 20;

/** Resolves only once the event is on disk, so that whatever the provider counts as delivered is kept. */
export async function receiveWebhook(desk: Desk, name: string | undefined, request: Message) {
  const provider = PROVIDERS.find((known) => known.name === name)?.name;
  if (!provider) throw new DeskError("not_found", "There is no webhook at this address.");
  try {
    await storeWebhook(desk, provider, request);
    desk.metrics.countWebhook(provider, "accepted");
    return { received: true };
  } catch (error) {
    const isOutage = databaseFailure(error)?.outage;
    desk.metrics.countWebhook(
      provider,
      isDeskError(error) ? error.code : isOutage ? "database_unavailable" : "internal",
    );
    throw error;
  }
}

async function storeWebhook({ archive, accounts }: Desk, name: string, request: Message): Promise<void> {
  if (!archive) throw new DeskError("archive_off", "The archive is off, so webhooks are not stored.");

  const body = await readBody(request, MAX_BYTES);
  if (!body) throw new DeskError("too_large", "A webhook's body may be at most 10 MB.");
  // By name, because Next bundles the providers more than once.
  const account = accounts.find((own) => own.provider.name === name && own.isSigned(body, request.headers));
  if (!account) throw new DeskError("bad_signature", "The signature is not valid.");

  const text = new TextDecoder().decode(body);
  const passed = limitPassedBy(text);
  if (passed) throw new DeskError("too_large", `The body ${passed}. That is far past any real event.`);
  const event = readEvent(account, text);
  if (!event) throw new DeskError("not_an_event", "The body is not an event with an id, a type and a time.");
  await archive.checkKey(account);
  await archive.webhooks.add(event);
  archive.syncer.signals.mark(webhookSignal(account.name, event.row.source));
}

function readEvent(account: Account, text: string): DeskEvent | null {
  try {
    const payload = parseJson(account.maskKey(text));
    const format = account.provider.formats.find((own) => isJsonObject(payload) && own.recognises(payload));
    return format?.toEvent(payload, originOf(account, null)) ?? null;
  } catch {
    return null;
  }
}
