import type { Selectable } from "kysely";
import { z } from "zod";
import type { Database } from "@/lib/db/database";
import type { Sql, Tables } from "@/lib/db/tables";
import { DeskError, invalidParameter } from "@/lib/model/desk-error";
import type { Catalog } from "@/lib/model/events/reader";
import { parseTriageFilter, TRIAGE_FILTER_NAMES } from "@/lib/model/meter-errors/status";
import { FILTER_NAMES, parseFilter, withOwnNames, type EventFilter } from "@/lib/model/search/filter";
import {
  MAX_VIEW_NAME,
  VIEW_PAGES,
  withNeededZone,
  type SavedView,
  type ViewPage,
} from "@/lib/model/team/saved-view";
import { LOCAL_VIEWER } from "@/lib/model/team/viewer";
import { foldName, oneLine, quoted } from "@/lib/model/text/typed-input";
import { maskSecrets, RULES } from "@/lib/providers/registry";
import { BUILT_IN_VIEWS, builtInViews } from "./built-in-views";

const KEPT_NAMES: Record<ViewPage, string[]> = {
  events: [...FILTER_NAMES, "tz", "columns"],
  "meter-errors": [...FILTER_NAMES, "tz", ...TRIAGE_FILTER_NAMES, "sort"],
};
const COLUMNS = ["id", "name", "page", "query"] as const;

const viewName = z.strictObject({
  name: z
    .string()
    .overwrite(oneLine)
    .max(MAX_VIEW_NAME, `A name has at most ${MAX_VIEW_NAME} characters.`)
    .refine(foldName, "A view needs a name."),
});
export const viewChange = viewName
  .partial()
  .extend({ alerts: z.boolean().optional() })
  .refine(({ name, alerts }) => name ?? alerts !== undefined, "Give a name, or say whether it alerts.");
export const newView = viewName.extend({ page: z.enum(VIEW_PAGES), query: z.string().max(8000) });

/** The views that the whole team shares. */
export class SavedViews {
  constructor(
    private readonly db: Database,
    private readonly catalog: Catalog,
    /** Throws if the filter names an account or a source that there is not. */
    private readonly checkNames: (filter: EventFilter) => void,
    private readonly hasAlertWebhook = false,
  ) {}

  async list(): Promise<SavedView[]> {
    const saved = (await this.db.read.selectFrom("saved_views").selectAll().execute()).map(toView);
    saved.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    return [...builtInViews(this.catalog), ...saved];
  }

  async add({ name, page, query }: z.infer<typeof newView>): Promise<SavedView> {
    const given = [...withOwnNames(new URLSearchParams(query))];
    const kept = new URLSearchParams(given.filter(([own, value]) => value && KEPT_NAMES[page].includes(own)));
    const secret = [...kept].find(([, value]) => maskSecrets(value) !== value);
    if (secret)
      throw invalidParameter(secret[0], "holds a secret, which a view would show to the whole team.");
    this.checkNames(parseFilter(kept, Date.now(), RULES.text));
    parseTriageFilter(kept, LOCAL_VIEWER);
    return this.db.write(async (tx) =>
      tx
        .insertInto("saved_views")
        .values({ ...(await freeName(tx, name)), page, query: withNeededZone(kept).toString() })
        .returning(COLUMNS)
        .executeTakeFirstOrThrow(),
    );
  }

  async change(
    typedId: string | undefined,
    { name, alerts }: z.infer<typeof viewChange>,
  ): Promise<SavedView> {
    const id = parseId(typedId);
    return this.db.write(async (tx) => {
      const changed = await tx
        .updateTable("saved_views")
        .set({
          ...(name && (await freeName(tx, name, id))),
          ...(alerts !== undefined && { alerts: Number(alerts) }),
        })
        .where("id", "=", id)
        .returningAll()
        .executeTakeFirstOrThrow(() => noSuchView());
      const refusal = alerts && this.whyNoAlerts(changed);
      if (refusal) throw new DeskError("alerts_off", refusal);
      return toView(changed);
    });
  }

  private whyNoAlerts({ page, query }: Pick<SavedView, "page" | "query">): string | null {
    if (!this.hasAlertWebhook)
      return "Alerts have nowhere to go. Ask whoever runs Eventdesk to set EVENTDESK_ALERT_WEBHOOK_URL.";
    if (!this.catalog.archive)
      return "A view's alerts need the archive. Ask whoever runs Eventdesk to turn it on.";
    if (page !== "events") return "Only a view of events can alert. New meter problems already do.";
    const { deliverySuccess, toMs } = parseFilter(new URLSearchParams(query), Date.now());
    if (deliverySuccess !== null)
      return "This view cannot alert, since only the provider knows whether a webhook was delivered.";
    return toMs !== null && toMs <= Date.now()
      ? "This view ends in the past, so no new event can match it."
      : null;
  }

  async remove(typedId: string | undefined): Promise<SavedView> {
    return this.db.writer
      .deleteFrom("saved_views")
      .where("id", "=", parseId(typedId))
      .returning(COLUMNS)
      .executeTakeFirstOrThrow(() => noSuchView());
  }
}

function toView({ id, name, page, query, alerts }: Selectable<Tables["saved_views"]>): SavedView {
  return { id, name, page, query, ...(alerts ? { alerts: true } : {}) };
}

function noSuchView(): DeskError {
  return new DeskError("not_found", "There is no such view. Someone may have deleted it.");
}

function parseId(typed = ""): number {
  if (/^\d{1,9}$/.test(typed)) return Number(typed);
  throw noSuchView();
}

async function freeName(tx: Sql, name: string, ownId = 0) {
  const folded_name = foldName(name);
  const twin =
    BUILT_IN_VIEWS.find((view) => foldName(view.name) === folded_name) ??
    (await tx
      .selectFrom("saved_views")
      .select("name")
      .where("folded_name", "=", folded_name)
      .where("id", "!=", ownId)
      .executeTakeFirst());
  if (!twin) return { name, folded_name };
  throw new DeskError(
    "name_taken",
    `There is already a view called ${quoted(twin.name)}. Choose another name.`,
  );
}
