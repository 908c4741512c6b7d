import { Random } from "@/lib/demo/random";
import { DAY_MS, HOUR_MS } from "@/lib/demo/wire";
import { climateOrder, destinationPing, partnerBusiness, partnerOnboarding, payout } from "./accounts";
import {
  CURRENCIES,
  EVENT_DESTINATION,
  FOUNDED_MS,
  METERS,
  PARTNER,
  PLANS,
  priceOf,
  productOf,
} from "./catalog";
import * as shop from "./komoju-shop";
import {
  acceptedUsage,
  METERED_CUSTOMERS,
  newerIncidentReport,
  olderIncidentBurst,
  olderIncidentReport,
} from "./meter-incidents";
import {
  declinedPurchase,
  disputedPurchase,
  emailChange,
  multibancoPurchase,
  purchase,
  refundedPurchase,
} from "./payments";
import { SLOT_MS, Story } from "./story";
import { abandonedCheckout, cancellation, failedRenewal, planChange, renewal, signUp } from "./subscriptions";

/** No day's stories go on for longer than this after the day begins. */
export const LONGEST_STORY_DAYS = 15;

type Plot = (story: Story) => unknown;

/** Stories that are spread over each day together. Several lanes side by side keep every screen a mix. */
interface Lane {
  busiestHourUtc: number;
  /** From 0, an even pace, towards 1, a rush at the busiest hour. */
  rhythm: number;
  perDay: [plot: Plot, times: number][];
}

const LANES: Lane[] = [
  {
    busiestHourUtc: 15,
    rhythm: 0.45,
    perDay: [
      [signUp, 2.4],
      [renewal, 2],
      [failedRenewal, 1.4],
      [planChange, 1.5],
      [cancellation, 1.5],
      [abandonedCheckout, 1],
      [purchase, 1.5],
      [declinedPurchase, 2.6],
      [refundedPurchase, 2],
      [disputedPurchase, 0.8],
      [emailChange, 1],
      [partnerBusiness, 0.3],
      [partnerOnboarding, 1],
      [destinationPing, 0.3],
      [multibancoPurchase, 0.3],
      [climateOrder, 0.25],
    ],
  },
  {
    busiestHourUtc: 11,
    rhythm: 0.4,
    perDay: [
      [shop.cardPayment, 7],
      [shop.konbiniPayment, 5],
      [shop.payEasyPayment, 0.5],
      [shop.bankTransfer, 0.5],
      [shop.sellerPayment, 0.5],
      [shop.secondAttempt, 4],
      [shop.refundedPayment, 1.5],
      [shop.chargedBackPayment, 0.4],
      [shop.membership, 1.5],
      [shop.settlement, 0.25],
      [shop.webhookPing, 0.2],
    ],
  },
  { busiestHourUtc: 6, rhythm: 0.9, perDay: [[payout, 1]] },
  {
    busiestHourUtc: 15,
    rhythm: 0,
    perDay: [
      [olderIncidentBurst, 5],
      [newerIncidentReport, 4],
    ],
  },
  { busiestHourUtc: 12, rhythm: 0, perDay: [[acceptedUsage, 1]] },
];

const LIVE_PLOTS: Plot[] = [
  purchase,
  declinedPurchase,
  planChange,
  emailChange,
  abandonedCheckout,
  shop.cardPayment,
  shop.konbiniPayment,
  shop.secondAttempt,
  olderIncidentReport,
];

function tell(plot: Plot, name: string, startMs: number): Story {
  const story = new Story(name, startMs);
  plot(story);
  return story;
}

/** The objects that exist before any event. */
export function backdrop(): Story {
  const story = new Story("backdrop", FOUNDED_MS);
  const prices = PLANS.flatMap((plan) => CURRENCIES.map((currency) => priceOf(plan, currency)));
  const objects = [...PLANS.map(productOf), ...prices, ...Object.values(METERS), ...METERED_CUSTOMERS];
  for (const object of [...objects, EVENT_DESTINATION, PARTNER]) story.put(object);
  return story;
}

/** The stories planned on a day, counted from 1970. They depend on nothing but the arguments. */
export function storiesOfDay(seed: number, day: number): Story[] {
  return LANES.flatMap(({ busiestHourUtc, rhythm, perDay }, lane) => {
    const name = `seed ${seed} day ${day} lane ${lane}`;
    const random = new Random(name);
    const plots = perDay.flatMap(([plot, times]) =>
      Array<Plot>(Math.floor(times + random.fraction())).fill(plot),
    );
    const quietestMs = day * DAY_MS + ((busiestHourUtc + 12) % 24) * HOUR_MS;
    return random.shuffle(plots).map((plot, index) => {
      const even = (index + 0.25 + random.fraction() / 2) / plots.length;
      const bunched = even + (rhythm * Math.sin(2 * Math.PI * even)) / (2 * Math.PI);
      return tell(plot, `${name} story ${index}`, quietestMs + Math.floor(bunched * DAY_MS));
    });
  });
}

/** The short story that begins in a slot if the demo is running then. It too depends only on the arguments. */
export function storyOfSlot(seed: number, slot: number): Story {
  const name = `seed ${seed} slot ${slot}`;
  return tell(new Random(`${name} plot`).pick(LIVE_PLOTS), name, slot * SLOT_MS);
}
