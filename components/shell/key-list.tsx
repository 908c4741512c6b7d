import { Fragment } from "react";
import { Button } from "@/components/ui/button";
import { useKeys } from "@/lib/client/use-keys";

const KEYS = [
  { does: "Next event or problem in a list", keys: ["j", "↓"] },
  { does: "Previous one", keys: ["k", "↑"] },
  { does: "Open it", keys: ["Enter"] },
  { does: "Close it", keys: ["Esc"] },
  { does: "Search", keys: ["/"] },
  { does: "Go to an ID, email or link", keys: ["Ctrl K", "⌘ K"] },
  { does: "Show this list", keys: ["?"] },
];

export const showKeys = () => document.querySelector<HTMLDialogElement>("#key-list")?.showModal();

/** The page's own search field or, if it has none, the one in the header. */
function focusSearch() {
  const fieldAt = (selector: string) => document.querySelector<HTMLElement>(selector);
  (fieldAt("main input[name=q]") ?? fieldAt("header input"))?.focus();
}

/** The list of keys, and those of them that work on every page. */
export function KeyList() {
  useKeys({ "?": showKeys, "/": focusSearch });
  return (
    <dialog
      id="key-list"
      aria-label="Keyboard shortcuts"
      className="bg-raised text-ink border-line-strong m-auto w-88 rounded-lg border p-5 text-sm shadow-xl backdrop:bg-[rgb(0_0_0/0.35)]"
    >
      <form method="dialog" className="grid gap-4">
        <h2 className="text-base font-semibold">Keyboard shortcuts</h2>
        <dl className="grid grid-cols-[1fr_auto] items-center gap-y-2">
          {KEYS.map(({ does, keys }) => (
            <Fragment key={does}>
              <dt>{does}</dt>
              <dd className="flex justify-end gap-1">
                {keys.map((key) => (
                  <kbd
                    key={key}
                    className="bg-fill min-w-6 rounded px-1.5 py-0.5 text-center font-sans text-xs"
                  >
                    {key}
                  </kbd>
                ))}
              </dd>
            </Fragment>
          ))}
        </dl>
        <Button type="submit" className="justify-self-end">
          Close
        </Button>
      </form>
    </dialog>
  );
}
