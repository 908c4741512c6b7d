import { ChevronDown, ChevronUp } from "lucide-react";
import type { KeyboardEvent } from "react";
import { Button } from "@/components/ui/button";
import { useEarlyText } from "@/lib/client/use-early-text";
import type { JsonTreeState } from "./use-json-tree";

/** `onUse` lets the owner bring the tree back into view. */
export function FindBox({ tree, onUse }: { tree: JsonTreeState; onUse: () => void }) {
  const { typed, needle, matches, at } = tree.search;

  function find(text: string) {
    onUse();
    tree.find(text);
  }
  const field = useEarlyText(find);

  function step(by: 1 | -1) {
    onUse();
    tree.stepMatch(by);
  }

  function onKeyDown(event: KeyboardEvent) {
    // While Japanese is being typed, Enter and Escape belong to the input method.
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter") step(event.shiftKey ? -1 : 1);
    else if (event.key === "Escape" && typed) find("");
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const count = `${(at + 1).toLocaleString("en-US")} of ${matches.length.toLocaleString("en-US")}`;
  return (
    <div className="flex min-w-0 flex-1 items-center">
      <input
        ref={field}
        aria-label="Find in payload"
        placeholder="Find in payload"
        autoComplete="off"
        spellCheck={false}
        className="field w-full"
        value={typed}
        onChange={(event) => find(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <span
        role="status"
        className="text-muted text-xs whitespace-nowrap tabular-nums not-empty:mr-1 not-empty:ml-2.5"
      >
        {needle && (matches.length > 0 ? count : "No match")}
      </span>
      {matches.length > 0 && (
        <>
          <Button variant="quiet" aria-label="Previous match" onClick={() => step(-1)}>
            <ChevronUp aria-hidden />
          </Button>
          <Button variant="quiet" aria-label="Next match" onClick={() => step(1)}>
            <ChevronDown aria-hidden />
          </Button>
        </>
      )}
    </div>
  );
}
