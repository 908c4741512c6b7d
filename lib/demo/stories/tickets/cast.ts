import { newItem } from "@/lib/demo/stories/billing-objects";
import { FOUNDED_MS, STARTER } from "@/lib/demo/stories/catalog";
import { newCard, newCustomer } from "@/lib/demo/stories/payment-objects";
import type { Currency, Person } from "@/lib/demo/stories/people";
import { Story } from "@/lib/demo/stories/story";
import type { Round } from "./rounds";

const COUNTRIES: Record<Currency, string> = { usd: "US", eur: "DE", gbp: "GB", jpy: "JP" };

/** Tells one round of a ticket. The story's clock starts a day before the round. */
export type TicketPlot = (story: Story, round: Round) => void;

export function personOf({ name, email }: { name: string; email: string }, currency: Currency): Person {
  const words = name.split(" ");
  const [givenName = "", familyName = ""] = currency === "jpy" ? words.reverse() : words;
  return { name, givenName, familyName, email, currency, country: COUNTRIES[currency] };
}

/** A ticket's customer, card and subscription item, whose ids are the same in every round. */
export function castOf(
  story: Story,
  ticket: { name: string; email: string; last4: string },
  currency: Currency,
) {
  const founding = new Story(ticket.name, FOUNDED_MS);
  const customer = story.put(newCustomer(founding, personOf(ticket, currency), founding.nowSeconds));
  const method = newCard(founding, customer, customer.created);
  const exp_year = new Date(story.nowMs).getUTCFullYear() + 2;
  const card = story.put({
    ...method,
    card: { ...method.card, brand: "visa", exp_year, last4: ticket.last4 },
  });
  return { customer, card, item: newItem(founding, customer, STARTER, customer.created) };
}
export type Cast = ReturnType<typeof castOf>;
