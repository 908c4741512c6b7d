import type { DeskEvent, Mode } from "@/lib/model/events/event";
import type { Concern, FieldValues } from "@/lib/model/fields/fields";
import type { Json, JsonObject } from "@/lib/model/json";
import type { ScopedLink } from "@/lib/model/links/link";
import type { Meter } from "@/lib/model/meter-errors/triage";
import type { EventFilter } from "@/lib/model/search/filter";
import type { Standing } from "@/lib/model/summary/summary";
import type { TimeRange, UsageFigures } from "@/lib/model/usage/usage";
import type { SharedAnswers } from "@/lib/providers/http/shared-answers";
import type { Traffic } from "@/lib/providers/http/traffic";
import type {
  EventFormat,
  EventFormatDefinition,
  ObjectFormat,
  ObjectFormatDefinition,
  Origin,
} from "./format";
import type { ProviderRules } from "./rules";

export interface AccountSettings {
  name: string;
  /** The name of the setting that holds the key, for messages. */
  keySetting: string;
  key: string;
  webhookSecrets: string[];
  baseUrl: string;
  apiVersion: string | null;
  /** For a key that can read several accounts: the one that is ours. */
  ownContext?: string | null;
  /** The reads in 30 days that sync may spend, where the settings say. */
  readBudget?: number | null;
  /** Replaces the defaults, for a provider that is not the real one. */
  limits?: Partial<{ timeoutMs: number; firstBackoffMs: number; requestsPerSecond: number }>;
}

export interface ReadAllowance {
  least: number;
  perPayment: number;
  /** The type of event of which each payment has one. */
  paymentType: string;
}

/** All that is known of a payment provider, as its folder declares it. */
export interface ProviderDefinition {
  /** Lower case. It names the provider's accounts and, in upper case, its settings. */
  name: string;
  label: string;
  defaultBaseUrl: string;
  rules: ProviderRules;
  formats: EventFormatDefinition[];
  objects: ObjectFormatDefinition;
  /** Where the provider counts reads: how many it allows in 30 days. */
  readAllowance: ReadAllowance | null;
  /** Where a key can read several accounts: whether this one cannot read without being told which. */
  needsOwnContext?(key: string): boolean;
  /** Why this cannot be the secret key, or null. Never quotes it. */
  keyProblem(key: string): string | null;
  fieldsOf(event: DeskEvent): FieldValues;
  /** The values of the field `concern` that its events can have. */
  concerns: Concern[];
  /** How things stand after these events, which are of one account and mode and come oldest first. */
  summarize(events: DeskEvent[]): Standing;
  /** `provider` is this one as assembled, whose formats the account's sources must use. */
  connect(settings: AccountSettings, answers: SharedAnswers, provider: Provider): Account;
}

/** A provider as the product uses it: whatever it reads is masked by every provider's rules. */
export interface Provider extends Omit<ProviderDefinition, "rules" | "formats" | "objects" | "connect"> {
  formats: EventFormat[];
  objects: ObjectFormat;
  formatOf(source: string): EventFormat;
  connect(settings: AccountSettings, answers: SharedAnswers): Account;
}

export interface Account extends Pick<AccountSettings, "ownContext" | "readBudget"> {
  name: string;
  mode: Mode | null;
  provider: Provider;
  sources: Source[];
  supportsContext: boolean;
  meters?: MeterSource;
  /** The name of the setting that holds the key, for messages. */
  keySetting: string;
  /** Asks which customers have this email, as links. No recent event may tie the two. */
  findCustomers?(email: string, context: string | null): Promise<ScopedLink[]>;
  /** Tells that the key has changed, and nothing else about it. */
  keyHash: string;
  maskKey(text: string): string;
  /** Whether a webhook was signed with one of this account's secrets. */
  isSigned(body: Uint8Array, headers: Headers): boolean;
  /** `path` comes from the provider's own table of objects. */
  readObject(path: string, context: string | null): Promise<JsonObject>;
  /** Best effort and quick: it only improves dashboard links. */
  providerAccountId(): Promise<string | null>;
  /** The same, but it waits for the answer. Null if this key cannot tell; throws if the provider fails. */
  readProviderAccountId(): Promise<string | null>;
}

export interface MeterSource {
  read(id: string, context: string | null): Promise<Meter | null>;
  list(context: string | null): Promise<Meter[]>;
  usage(request: UsageRequest): Promise<UsageFigures>;
}

/** Its times are on whole minutes. */
export interface UsageRequest extends TimeRange {
  meterId: string;
  customerId: string;
  context: string | null;
}

/** One account's list of events in one format. */
export interface Source {
  format: EventFormat;
  traffic: Traffic;
  /** How long the provider keeps these events, if it says. */
  keepsMs: number | null;
  /** Whether its events say if they are live or test, whatever the key. */
  tellsMode: boolean;
  tracksDelivery: boolean;
  reportsMeterErrors: boolean;
  /** False when the shape alone rules out that this source has such an event. */
  mayHaveId(id: string): boolean;
  mayHaveType(pattern: string): boolean;
  /** Events newest first. It may return more than the filter matches, never fewer. */
  readPage(request: SourceRequest): Promise<SourcePage>;
  /** The token for the events after this one, where the provider can start from any event. */
  tokenAfter?(event: DeskEvent): string;
  readEvent(id: string, context: string | null, urgency?: Urgency): Promise<Json>;
}

export interface Urgency {
  /** Nobody is waiting: the request gives way to people's, and neither takes nor leaves a kept answer. */
  background?: boolean;
}

export interface SourceRequest extends Urgency {
  filter: EventFilter;
  context: string | null;
  /** Null for the newest page. Tokens travel in cursors, so a source must treat them as outside text. */
  token: string | null;
  /** How many matches the caller is after. */
  wanted: number;
}

export interface SourcePage {
  events: DeskEvent[];
  /** Entries that could not be read as events. */
  malformed: number;
  nextToken: string | null;
}

export function modeOfKey(key: string): Mode | null {
  return (/^[a-z]{2}_(?:org_)?(live|test)_/.exec(key)?.[1] as Mode | undefined) ?? null;
}

export function originOf(
  account: Pick<Account, "name" | "mode" | "ownContext">,
  context: string | null,
): Origin {
  const { name, mode, ownContext } = account;
  return { account: name, mode, context, ...(ownContext && { ownContext }) };
}
