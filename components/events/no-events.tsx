import { Inbox } from "lucide-react";
import { NoMatches } from "@/components/filters/no-matches";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { useView } from "@/lib/client/url/use-view";
import { filterQuery } from "@/lib/client/url/view-params";
import { cleanValue } from "@/lib/model/text/typed-input";

const TYPE_SHAPE = /^[a-z]\w*(?:\.[\w*]+)+$/;

export function NoEvents() {
  const { params, update } = useView();
  if (filterQuery(params).size === 0) {
    return (
      <EmptyState icon={Inbox} title="No events yet">
        Payments, refunds and other activity will be listed here.
      </EmptyState>
    );
  }
  const type = cleanValue(params.get("q") ?? "").toLowerCase();
  return (
    <NoMatches
      title="No events match"
      searchHint="Search finds events that have all of these whole words in an ID, email, name, order number or description. End a word with * to match its start. To find by what happened, use Type or Views."
      offer={
        TYPE_SHAPE.test(type) && (
          <Button variant="primary" onClick={() => update({ q: [], type: [type] })}>
            Use it as a type
          </Button>
        )
      }
    />
  );
}
