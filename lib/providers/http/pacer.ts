import PQueue from "p-queue";

const WINDOW_MS = 1000;
// By then a request has surely arrived, so a hung source cannot use up the slots of the others.
const LONGEST_TRAVEL_MS = 1500;
/** What the sync may use of the rate, which leaves the rest to people. */
const BACKGROUND_SHARE = 0.6;

/**
 * Keeps requests to so many a second as the provider counts them. Timing their departures is not enough, since a
 * burst that is slow to connect arrives with the next. So a slot is free only a second after its answer.
 */
export class Pacer {
  private readonly slots: PQueue;
  private readonly backgroundSlots: PQueue;

  constructor(requestsPerSecond: number) {
    this.slots = new PQueue({ concurrency: requestsPerSecond });
    this.backgroundSlots = new PQueue({ concurrency: Math.ceil(requestsPerSecond * BACKGROUND_SHARE) });
  }

  get waiting(): number {
    return this.slots.size;
  }

  run<Answer>(send: () => Promise<Answer>, background = false): Promise<Answer> {
    return new Promise((resolve) => {
      const hold = async () => {
        const answer = send();
        resolve(answer);
        await Promise.race([answer.catch(() => {}), wait(LONGEST_TRAVEL_MS)]);
        await wait(WINDOW_MS);
      };
      void (background
        ? this.backgroundSlots.add(() => this.slots.add(hold, { priority: -1 }))
        : this.slots.add(hold));
    });
  }
}

function wait(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
