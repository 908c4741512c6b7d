import { Chips } from "@/components/filters/chips";
import { useSavedViews } from "@/components/views/use-saved-views";
import { appliedView } from "@/lib/client/url/applied-view";
import { useView } from "@/lib/client/url/use-view";
import { filterQuery } from "@/lib/client/url/view-params";

export function EventChips() {
  const { params } = useView();
  const { data: views = [] } = useSavedViews(filterQuery(params).size > 0);
  return <Chips view={appliedView(params, views)} />;
}
