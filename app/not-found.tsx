import { Compass } from "lucide-react";
import Link from "next/link";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";

export default function NotFoundPage() {
  return (
    <>
      <h1 className="sr-only">Page not found</h1>
      <EmptyState
        icon={Compass}
        title="There is no page at this address"
        action={
          <Link href="/events" prefetch={false} className={buttonClass()}>
            Go to events
          </Link>
        }
      >
        The link may have been cut short when it was copied.
      </EmptyState>
    </>
  );
}
