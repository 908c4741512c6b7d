import { SearchX } from "lucide-react";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { EmailChoice } from "@/components/jump/email-choice";
import { EmptyState } from "@/components/ui/states";
import type { AddressProps } from "@/lib/model/pages/page-address";
import { withParams } from "@/lib/model/pages/paths";
import { destinationOf, REFUSALS } from "@/lib/model/search/destination";
import { EMAIL } from "@/lib/model/search/pasted-text";
import { requirePage } from "@/lib/server/http/page";
import { settleDestination } from "@/lib/server/settle-destination";

export const metadata: Metadata = { title: "Not looked up" };

export default async function Page({ searchParams }: Pick<AddressProps, "searchParams">) {
  const { desk } = await requirePage();
  const query = await searchParams;
  const [q = "", tz, refused, unsure = ""] = ["q", "tz", "refused", "unsure"].map(
    (name) => [query[name]].flat()[0],
  );

  const destination = destinationOf(q, desk.catalog);
  // A refusal gets an address of its own, so that the browser does not keep showing what was refused.
  if (destination && "refused" in destination) redirect(withParams("/go", destination));
  if (destination) redirect(withParams(await settleDestination(desk, destination), { tz }));

  const isUnsure = EMAIL.test(unsure) && unsure.includes("+");
  const reason = new Map(Object.entries(REFUSALS)).get(refused ?? "");
  if (!isUnsure && !reason) redirect("/events");
  return (
    <>
      <h1 className="sr-only">Go to anything</h1>
      {isUnsure ? (
        <EmailChoice withPlus={unsure} tz={tz} />
      ) : (
        <EmptyState icon={SearchX} title="Not looked up">
          {reason}
        </EmptyState>
      )}
    </>
  );
}
