import type { Store } from "./store";
import { PARTNER } from "./stories/catalog";
import { type Happening, SLOT_MS, slotOf, type Story } from "./stories/story";
import { ticketsOfDay } from "./stories/tickets/plots";
import { LONGEST_ROUND_DAYS } from "./stories/tickets/rounds";
import { backdrop, LONGEST_STORY_DAYS, storiesOfDay, storyOfSlot } from "./stories/timeline";
import { DAY_MS, HOUR_MS } from "./wire";

const HISTORY_MS = 30 * DAY_MS;
/** Live stories come a hundred times as fast as the history's, so they leave the lists sooner. */
const LIVE_KEPT_MS = DAY_MS;

/** Plays the timeline into the store. It has no timer: each request first brings it up to date. */
export class Producer {
  #nowMs = Date.now();
  #nextDay = Math.floor((this.#nowMs - HISTORY_MS) / DAY_MS) - LONGEST_STORY_DAYS;
  #nextTicketDay = Math.floor((this.#nowMs - HISTORY_MS) / DAY_MS) - LONGEST_ROUND_DAYS;
  #nextSlot = Math.ceil(this.#nowMs / SLOT_MS);
  #nextSweepMs = this.#nowMs + HOUR_MS;
  #upcoming: { happening: Happening; keepUntilMs: number }[] = [];
  /** Until when each slot's live story is kept. */
  #toldSlots = new Map<number, number>();

  constructor(
    private readonly store: Store,
    private readonly seed: number,
    private readonly keepsProducing: boolean,
  ) {
    store.books(PARTNER.id).putObject("/v1/account", PARTNER);
    this.#schedule(backdrop(), Infinity);
    this.#advance();
  }

  /**
   * Plays what is due. A live story that an earlier run told is told again when a request names one of its
   * ids, so that links to it outlive a restart.
   */
  catchUp(mentionedIds: string[] = []) {
    if (this.keepsProducing) {
      this.#nowMs = Date.now();
      this.#sweepHourly();
      this.#nextSlot = Math.max(this.#nextSlot, Math.ceil((this.#nowMs - LIVE_KEPT_MS) / SLOT_MS));
      while (this.#nextSlot * SLOT_MS <= this.#nowMs) this.#tellSlot(this.#nextSlot++);
    }
    for (const id of mentionedIds) this.#recall(id);
    this.#advance();
  }

  #recall(id: string) {
    const slot = slotOf(id);
    const ageMs = this.#nowMs - slot * SLOT_MS;
    if (!(ageMs >= 0 && ageMs <= HISTORY_MS)) return;
    if (storyOfSlot(this.seed, slot).happenings.some(({ json }) => json.id === id)) this.#tellSlot(slot);
  }

  #tellSlot(slot: number) {
    if (this.#toldSlots.has(slot)) return;
    const story = storyOfSlot(this.seed, slot);
    const keepUntilMs = Math.max(story.nowMs, this.#nowMs) + LIVE_KEPT_MS;
    this.#toldSlots.set(slot, keepUntilMs);
    this.#schedule(story, keepUntilMs);
  }

  #schedule(story: Story, keepUntilMs: number) {
    if (keepUntilMs < this.#nowMs) return;
    for (const happening of story.happenings) this.#upcoming.push({ happening, keepUntilMs });
  }

  #advance() {
    while (this.#nextDay * DAY_MS <= this.#nowMs) {
      for (const story of storiesOfDay(this.seed, this.#nextDay++))
        this.#schedule(story, story.nowMs + HISTORY_MS);
    }
    while (this.#nextTicketDay * DAY_MS <= this.#nowMs) {
      for (const story of ticketsOfDay(this.seed, this.#nextTicketDay++))
        this.#schedule(story, story.nowMs + HISTORY_MS);
    }
    const due = this.#upcoming.filter(({ happening }) => happening.atMs <= this.#nowMs);
    if (due.length === 0) return;
    this.#upcoming = this.#upcoming.filter(({ happening }) => happening.atMs > this.#nowMs);
    for (const { happening, keepUntilMs } of due.sort((a, b) => a.happening.atMs - b.happening.atMs)) {
      const books = this.store.books(happening.context);
      if ("path" in happening) books.putObject(happening.path, happening.json, keepUntilMs);
      else if (happening.atMs >= this.#nowMs - HISTORY_MS)
        books.logs[happening.source].add(happening.json, keepUntilMs);
    }
  }

  #sweepHourly() {
    if (this.#nowMs < this.#nextSweepMs) return;
    this.#nextSweepMs = this.#nowMs + HOUR_MS;
    this.store.sweep(this.#nowMs);
    for (const [slot, keepUntilMs] of this.#toldSlots)
      if (keepUntilMs < this.#nowMs) this.#toldSlots.delete(slot);
  }
}
