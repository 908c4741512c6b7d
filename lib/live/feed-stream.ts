import type { DeskError } from "@/lib/model/desk-error";
import type { DeskEvent } from "@/lib/model/events/event";
import type { Feed } from "@/lib/providers/feeds";
import type { SourcePage } from "@/lib/providers/provider";
import type { FeedPosition } from "./position";

/** One feed during one request: the matches read so far, and where the next request should go on. */
export class FeedStream {
  /** Newest first, each with the position that would start at it. */
  readonly matches: { event: DeskEvent; position: FeedPosition }[] = [];
  pagesRead = 0;
  malformed = 0;
  failure: DeskError | null = null;
  readonly wasFailing: boolean;

  constructor(
    readonly feed: Feed,
    /** What follows the matches; null at the end of the feed. */
    private unread: FeedPosition | null,
    private readonly accepts: (event: DeskEvent) => boolean,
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
    // An expired place never comes back, so there is nothing to try again.
    const unread = this.failure?.code === "cursor_expired" ? null : this.unread;
    const position = this.matches[0]?.position ?? unread;
    return position && { ...position, failing: this.failure ? true : undefined };
  }

  /** Apart from `absorb`, so that a page that comes too late changes nothing. */
  fetch(wanted: number): Promise<SourcePage> {
    const { source, filter, context } = this.feed;
    return source.readPage({ filter, context, token: this.unread?.token ?? null, wanted });
  }

  absorb({ events, malformed, nextToken }: SourcePage): void {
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
      if (!this.accepts(event)) continue;
      const previous = events[index - 1];
      const after = previous && this.feed.source.tokenAfter?.(previous);
      const position = after ? { token: after } : { token, at: { id: event.row.id, createdMs: frontierMs } };
      this.matches.push({ event, position: { ...position, frontierMs } });
    }
    this.unread = nextToken === null ? null : { token: nextToken, at, frontierMs };
  }
}
