import { Code } from "@/components/objects/detail-parts";
import { useFirstFew } from "@/components/ui/section";
import { scopeOf } from "@/lib/model/links/link";
import type { Summary } from "@/lib/model/summary/summary";
import { Dotted, ItemLink } from "./item-parts";
import { differencesOf, Origin } from "./origin";

const FIRST_PEOPLE = 4;

interface PeopleProps {
  summary: Summary;
  subjectId: string;
  /** The page's heading, which a line need not repeat. */
  title: string;
}

/** A line for each customer record, and for each guest. */
export function People({ summary: { customers, guests, payments }, subjectId, title }: PeopleProps) {
  const differences = differencesOf(customers);
  const fresh = (text: string | null | undefined) => text !== title && text;
  // An email is looked for in every account, which leaves out connected ones unless they are named.
  const guestScope = payments.find(({ context }) => context) ?? { account: "", context: null };
  const lines = [
    ...customers.map((customer) => {
      const { id, name, emails, billingEmails } = customer;
      const [email, ...former] = emails;
      const parts = [
        fresh(name),
        email ? fresh(email) : billingEmails.length > 0 && `paid as ${billingEmails.join(", ")}`,
        former.length > 0 && `was ${former.join(", ")}`,
        id === subjectId ? (
          fresh(id) && <Code key={id}>{id}</Code>
        ) : (
          <ItemLink key={id} scope={customer} id={id} type="customer" subjectId={subjectId} inText>
            <code className="text-xs">{id}</code>
          </ItemLink>
        ),
      ];
      return (
        <li key={scopeOf(customer) + id} className="flex flex-wrap items-baseline gap-x-2">
          <span className="min-w-0">
            <Dotted parts={parts} />
          </span>
          <Origin of={customer} differences={differences} />
        </li>
      );
    }),
    ...guests.map(({ name, email }) => {
      const link = email && fresh(email) && (
        <ItemLink key={email} scope={guestScope} id={email} type="" subjectId={subjectId} inText>
          {email}
        </ItemLink>
      );
      return (
        <li key={`${name} ${email}`}>
          <Dotted parts={[fresh(name), link, "guest, with no customer record"]} />
        </li>
      );
    }),
  ];
  const [shown, more] = useFirstFew(lines, FIRST_PEOPLE);
  if (lines.length === 0) return null;
  return (
    <>
      <ul aria-label="Customer" className="text-muted space-y-1 text-sm wrap-anywhere">
        {shown}
      </ul>
      {more}
    </>
  );
}
