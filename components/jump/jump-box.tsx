import { LoaderCircle, Search } from "lucide-react";
import { useRouter } from "next/navigation";
import {
  lazy,
  Suspense,
  useEffect,
  useId,
  useRef,
  useState,
  useSyncExternalStore,
  useTransition,
  type KeyboardEvent,
} from "react";
import { useCatalog } from "@/lib/client/use-catalog";
import { useEarlyText } from "@/lib/client/use-early-text";
import { useTimeZone } from "@/lib/client/use-time-zone";

const loadChoices = () => import("./jump-choices");
const JumpChoices = lazy(loadChoices);

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };
const neverChanges = () => () => {};
const shortcutText = () => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘K" : "Ctrl K");

/** The field itself is always there, so that a paste straight after the shortcut is never lost. */
export function JumpBox() {
  const router = useRouter();
  const catalog = useCatalog();
  const { linkZone } = useTimeZone();
  const [text, setText] = useState("");
  const [open, setOpen] = useState(false);
  const [going, startGoing] = useTransition();
  const field = useEarlyText((typed) => {
    setText(typed);
    setOpen(true);
  });
  const cameFrom = useRef<HTMLElement>(null);
  const shortcut = useSyncExternalStore(neverChanges, shortcutText, () => null);
  const choicesId = useId();

  useEffect(() => {
    function onShortcut(event: globalThis.KeyboardEvent) {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
      if (event.key.toLowerCase() !== "k") return;
      event.preventDefault();
      field.current?.focus();
      field.current?.select();
    }
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, [field]);

  function leave(to: HTMLElement | null) {
    setText("");
    (to?.isConnected ? to : document.getElementById("content"))?.focus();
  }

  function go(path: string) {
    leave(null);
    startGoing(() => router.push(path));
  }

  function onKeyDown(event: KeyboardEvent<HTMLFormElement>) {
    const step = STEPS[event.key];
    if (event.nativeEvent.isComposing || (!step && event.key !== "Escape")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) return leave(cameFrom.current);
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("input, button")];
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
  }

  const Icon = going ? LoaderCircle : Search;
  return (
    <form
      // So that Enter, before the scripts have come, does not reload the page and lose the text.
      method="dialog"
      className="group bg-surface ring-surface max-lg:focus-within:ring-7 relative w-7 shrink-0 max-lg:focus-within:absolute max-lg:focus-within:inset-x-2 max-lg:focus-within:z-40 max-lg:focus-within:w-auto lg:mr-2 lg:w-96 lg:min-w-0 lg:shrink"
      onSubmit={async (event) => {
        event.preventDefault();
        const path = (await loadChoices()).pathFor(text, catalog, linkZone);
        if (path) go(path);
      }}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) cameFrom.current = relatedTarget as HTMLElement | null;
        setOpen(true);
      }}
      onBlur={({ currentTarget, relatedTarget }) => setOpen(currentTarget.contains(relatedTarget))}
    >
      <Icon
        aria-hidden
        className={`text-muted pointer-events-none absolute top-2.25 left-2 size-3.5 ${going ? "motion-safe:animate-spin" : ""}`}
      />
      <input
        ref={field}
        aria-label="Go to anything"
        aria-keyshortcuts="Control+K Meta+K"
        aria-describedby={choicesId}
        placeholder="Name, email, ID, order number or link"
        enterKeyHint="go"
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
        className="field block w-full pl-7 text-ellipsis max-lg:not-group-focus-within:cursor-pointer max-lg:not-group-focus-within:px-0 max-lg:not-group-focus-within:opacity-0 xl:pr-14"
      />
      <kbd
        aria-hidden
        className="text-muted pointer-events-none absolute top-2 right-2.5 font-sans text-xs max-xl:hidden"
      >
        {shortcut}
      </kbd>
      <div id={choicesId} aria-live="polite">
        {open && (
          <Suspense>
            <JumpChoices text={text} onGo={go} />
          </Suspense>
        )}
      </div>
    </form>
  );
}
