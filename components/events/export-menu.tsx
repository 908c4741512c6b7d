import { Download } from "lucide-react";
import { Popover } from "@/components/ui/popover";
import { useView } from "@/lib/client/url/use-view";
import { useZonedFilter } from "@/lib/client/url/use-zoned-filter";
import { listQuery } from "@/lib/client/url/view-params";

const FORMATS = [
  { format: "csv", label: "CSV", note: "One row for each event, for a spreadsheet" },
  { format: "ndjson", label: "NDJSON", note: "Whole events, for a script or an import" },
];

export function ExportMenu() {
  const filter = listQuery(useView().params, useZonedFilter());
  return (
    <Popover title="Export" icon={Download}>
      {(close) => (
        <div className="w-72 max-w-full">
          <div className="grid p-1">
            {FORMATS.map(({ format, label, note }) => (
              <a
                key={format}
                download
                href={`/api/events/export?${filter}&format=${format}`}
                onClick={close}
                className="hover:bg-fill rounded-md px-2 py-1.5 font-medium -outline-offset-2"
              >
                {label} <span className="text-muted block text-xs font-normal">{note}</span>
              </a>
            ))}
          </div>
          <p className="text-muted border-t px-3 py-2 text-xs">
            Every event that matches the filters, not only those on screen.
          </p>
        </div>
      )}
    </Popover>
  );
}
