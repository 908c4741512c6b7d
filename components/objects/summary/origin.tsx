import { Badge, ModeBadge } from "@/components/ui/badge";
import type { Scope } from "@/lib/model/links/link";

type Placed = Scope & { customerId?: string | null };

const differ = (items: Placed[], valueOf: (item: Placed) => unknown) => new Set(items.map(valueOf)).size > 1;
const accountOf = ({ account, context }: Scope) => (context ? `${account} · ${context}` : account);

/** What the items of one page do not all share, and so what each must say of itself. */
export function differencesOf(items: Placed[]) {
  const ofCustomers = items.filter(({ customerId }) => customerId);
  return {
    mode: differ(items, ({ livemode }) => livemode),
    account: differ(items, accountOf),
    customer: differ(ofCustomers, ({ customerId }) => customerId),
  };
}

export type Differences = ReturnType<typeof differencesOf>;

export function Origin({ of, differences }: { of: Placed; differences: Differences }) {
  return (
    <>
      {differences.mode && <ModeBadge livemode={of.livemode} />}
      {differences.account && <Badge className="whitespace-normal!">Account {accountOf(of)}</Badge>}
      {differences.customer && of.customerId && <Badge className="whitespace-normal!">{of.customerId}</Badge>}
    </>
  );
}
