import type { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { EventFilter } from "@/lib/model/search/filter";
import type { FeedPosition } from "./position";
import type { ScannedFeed, ScannedPage } from "./scanned-feed";

/** One feed during one request: the matches read so far, and where the next request should go on. */
export class FeedStream {
  /** Newest first, each with the position that would start at it. */
  readonly matches: { event: DeskEvent; position: FeedPosition }[] = [];
  pagesRead = 0;
  malformed = 0;
  failure: DeskError | null = null;
  readonly wasFailing: boolean;

  constructor(
    readonly feed: ScannedFeed,
    /** What follows the matches; null at the end of the feed. */
    private unread: FeedPosition | null,
    private readonly times: Pick<EventFilter, "fromMs" | "toMs">,
  ) {
    this.wasFailing = unread?.failing ?? false;
  }

  /** No unread event is newer than this. */
  get frontierMs(): number {
    return this.unread ? (this.unread.frontierMs ?? Infinity) : -Infinity;
  }

  get readable(): boolean {
    return this.unread !== null && this.failure === null;
  }

  get position(): FeedPosition | null {
    // An expired token never comes back, so there is nothing to try again.
    const unread = this.failure?.code === "cursor_expired" ? null : this.unread;
    const position = this.matches[0]?.position ?? unread;
    return position && { ...position, failing: this.failure ? true : undefined };
  }

  /** Apart from `absorb`, so that a page that comes too late changes nothing. */
  fetch(wanted: number): Promise<ScannedPage> {
    return this.feed.read(this.times, this.unread?.token ?? null, wanted);
  }

  absorb({ events, matches, malformed, nextToken, tokenAfter }: ScannedPage): void {
    if (!this.unread) return;
    const { token } = this.unread;
    let { at, frontierMs } = this.unread;
    this.pagesRead++;
    this.malformed += malformed;

    // The event to go on from may have been pushed to a later page, or be gone.
    const anchor = at;
    let start = anchor ? events.findIndex((event) => event.row.id === anchor.id) : 0;
    if (anchor && start < 0) start = events.findIndex((event) => event.createdMs < anchor.createdMs);
    if (start >= 0) at = undefined;

    for (const [index, event] of events.entries()) {
      if (at || index < start) continue;
      frontierMs = event.createdMs;
      if (!matches.includes(event)) continue;
      const previous = events[index - 1];
      const after = previous && tokenAfter?.(previous);
      const position = after ? { token: after } : { token, at: { id: event.row.id, createdMs: frontierMs } };
      this.matches.push({ event, position: { ...position, frontierMs } });
    }
    this.unread = nextToken === null ? null : { token: nextToken, at, frontierMs };
  }
}
