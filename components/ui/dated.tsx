import { useTimeZone } from "@/lib/client/use-time-zone";
import { spellDate, type DatedText } from "@/lib/model/summary/dated-text";
import { Time } from "./time";

/** A sentence with its dates in the reader's zone. */
export function Dated({ text }: { text: DatedText }) {
  const { zone } = useTimeZone();
  return text.map((part, index) =>
    typeof part === "string" ? (
      part
    ) : (
      <Time key={index} iso={part.at}>
        <span className="whitespace-nowrap">{spellDate(part, zone)}</span>
      </Time>
    ),
  );
}
