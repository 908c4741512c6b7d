import Link from "next/link";
import type { ReactNode } from "react";
import { amountValue, customerValue } from "@/components/fields/pickable-value";
import { ValueButton } from "@/components/fields/value-button";
import { buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { ExternalLink } from "@/components/ui/external-link";
import { Field, Section } from "@/components/ui/section";
import { Skeleton } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { shareableUrl } from "@/lib/client/clipboard";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { objectPath } from "@/lib/model/pages/paths";
import { useReferencePath, type Owner } from "./use-reference-path";

const BESIDE_VALUE = "-my-1 ml-1";

interface ShareActionsProps {
  path: string;
  owner: Owner | undefined;
  children?: ReactNode;
}

export function ShareActions({ path, owner, children }: ShareActionsProps) {
  return (
    <div className="flex flex-wrap gap-2 pt-2">
      {children}
      <CopyButton text={() => shareableUrl(path)}>Copy link</CopyButton>
      {owner?.dashboardUrl && (
        <ExternalLink href={owner.dashboardUrl} className={buttonClass()}>
          Open in {owner.providerLabel}
        </ExternalLink>
      )}
    </div>
  );
}

/**
 * The customer, the amount and the order number. A customer known only by id is listed under related objects
 * instead.
 */
export function CustomerFields({ owner }: { owner: Owner }) {
  const { linkZone } = useTimeZone();
  const referencePath = useReferencePath(owner);
  const { customer, amount, particulars, account, context } = owner;
  const who = [customer?.name, customer?.email].filter(Boolean).join(" · ");
  // An email is looked for in every account, which leaves out connected ones unless they are named.
  const path = customer?.id
    ? customer.id !== owner.id && referencePath({ id: customer.id, type: "customer" })
    : customer?.email?.includes("@") &&
      objectPath({ id: customer.email, account: context && account, context }, { tz: linkZone });
  return (
    <>
      {who && (
        <Field label="Customer">
          {path ? (
            <Link href={path} prefetch={false} className="link">
              {who}
            </Link>
          ) : (
            who
          )}
          <ValueButton of={customerValue(customer)} className={BESIDE_VALUE} />
        </Field>
      )}
      {amount && (
        <Field label="Amount">
          {amount.text}
          <ValueButton of={amountValue(amount)} className={BESIDE_VALUE} />
        </Field>
      )}
      {particulars.map(({ label, value, isTime }) => (
        <Field key={label} label={label}>
          {isTime ? <Time iso={value} /> : value}
        </Field>
      ))}
    </>
  );
}

export function AccountFields({ owner, sourceLabel }: { owner: Owner; sourceLabel?: string }) {
  return (
    <>
      <Field label="Source">
        {sourceLabel ?? owner.providerLabel} <span className="text-muted">· account {owner.account}</span>
      </Field>
      {owner.context && (
        <Field label="Connected account">
          <Code>{owner.context}</Code>
        </Field>
      )}
    </>
  );
}

/** One click selects it whole. */
export function Code({ children }: { children: string }) {
  return <code className="text-xs select-all">{children}</code>;
}

export function LoadingSection({ title }: { title: string }) {
  return (
    <Section title={title}>
      <div role="status" aria-label="Loading" className="space-y-3">
        {["w-2/3", "w-1/2", "w-3/4", "w-2/5"].map((width) => (
          <Skeleton key={width} className={`h-4 max-w-sm ${width}`} />
        ))}
      </div>
    </Section>
  );
}
