import { startsWithAny, type TextRules } from "@/lib/model/text/text-rules";
import { looksLikeId } from "./pasted-text";

const OWN_PAGE = /^\/(?:(?:events|objects|meter-errors)(?:\/[^/]+)?|status|people|audit|go)\/?$/;
/** Parameters that name what is open on top of the page, the most particular first. */
const OPEN_ITEM = ["event", "object", "query"];
const WITHOUT_SCHEME = /^(?:localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?\//;

interface PastedLink {
  /** Path, query and fragment, if it leads to a page of ours on whatever host. */
  ownPath: string | null;
  /** The event or object that it shows. */
  id: string | null;
  /** The provider's id of the account that the dashboard was showing. */
  viewedAs: string | null;
}

/** Null unless the text is a link to a provider's dashboard or to one of our pages. It is only ever read. */
export function readLink(text: string, rules: TextRules): PastedLink | null {
  const start = text.startsWith("/") ? "https://eventdesk.invalid" : WITHOUT_SCHEME.test(text) && "https://";
  const address = (start || "") + text;
  if (!/^https?:\/\/\S+$/i.test(address) || !URL.canParse(address)) return null;
  const { hostname, pathname, search, searchParams, hash } = new URL(address);
  const isDashboard = rules.dashboardDomains.some((domain) => `.${hostname}`.endsWith(`.${domain}`));
  if (!isDashboard && !OWN_PAGE.test(pathname)) return null;

  const inPath = pathname.split("/").filter(looksLikeId);
  const id = OPEN_ITEM.map((name) => searchParams.get(name)).find(Boolean) ?? inPath.at(-1) ?? null;
  const viewedAs = inPath.findLast((part) => startsWithAny(part, rules.accountIdStarts)) ?? null;
  // The account in front of a dashboard's path says whose page it is, not what the page shows.
  const isScope = id !== null && pathname.startsWith(`/${id}/`);
  return {
    ownPath: isDashboard ? null : pathname + search + hash,
    id: isScope ? null : id,
    viewedAs: viewedAs === id ? null : viewedAs,
  };
}
