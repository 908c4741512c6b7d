import Link from "next/link";
import { ExternalLink } from "@/components/ui/external-link";
import { Field, FieldList, Section } from "@/components/ui/section";
import { useReferencePath, type Owner } from "./use-reference-path";

export function RelatedObjects({ owner }: { owner: Owner }) {
  const referencePath = useReferencePath(owner);
  const references = owner.references.filter(({ id }) => id !== owner.id);
  if (references.length === 0) return null;
  return (
    <Section title="Related">
      <FieldList items={references}>
        {(reference) => (
          <Field key={reference.id} label={reference.label}>
            <div className="flex items-start justify-between gap-2">
              <div className="flex min-w-0 flex-wrap items-baseline gap-x-2">
                <Link
                  href={referencePath(reference)}
                  prefetch={false}
                  className="link font-mono text-xs/5 max-sm:tracking-tighter"
                >
                  {reference.id}
                </Link>
                {reference.note && <span className="text-muted line-clamp-2">{reference.note}</span>}
              </div>
              {reference.dashboardUrl && (
                <ExternalLink
                  href={reference.dashboardUrl}
                  aria-label={`Open ${reference.id} in ${owner.providerLabel}`}
                  title={`Open in ${owner.providerLabel}`}
                  className="text-muted hover:bg-fill hover:text-ink -my-0.5 grid size-6 shrink-0 place-items-center rounded"
                />
              )}
            </div>
          </Field>
        )}
      </FieldList>
    </Section>
  );
}
