import Link from "next/link";
import type { ReactNode } from "react";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { customerIdsIn } from "@/lib/model/meter-errors/messages";
import type { ProblemKey } from "@/lib/model/meter-errors/problem-id";
import { objectPath } from "@/lib/model/pages/paths";

/** Where to look up what a report mentions. */
type AccountScope = Pick<ProblemKey, "account" | "context">;

function ObjectLink({
  id,
  scope: { account, context },
  children,
}: {
  id: string;
  scope: AccountScope;
  children: ReactNode;
}) {
  const path = objectPath({ id, account, context }, { tz: useTimeZone().linkZone });
  return (
    <Link href={path} prefetch={false} className="link decoration-accent/40 underline">
      {children}
    </Link>
  );
}

export function MeterLink({
  id,
  name,
  scope,
}: {
  id: string | null;
  name?: string | null;
  scope: AccountScope;
}) {
  return id ? (
    <ObjectLink id={id} scope={scope}>
      {name ?? <code className="text-xs">{id}</code>}
    </ObjectLink>
  ) : (
    "No meter"
  );
}

/** Stripe's message, with any customer ids as links. */
export function LinkedMessage({ message, scope }: { message: string; scope: AccountScope }) {
  const ids = customerIdsIn(message);
  if (ids.length === 0) return message || "No message";
  return message.split(/(\w+)/).map((word, index) =>
    ids.includes(word) ? (
      <ObjectLink key={index} id={word} scope={scope}>
        <code className="text-xs">{word}</code>
      </ObjectLink>
    ) : (
      word
    ),
  );
}
