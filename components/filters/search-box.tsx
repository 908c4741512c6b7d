import { Search } from "lucide-react";
import { lazy, Suspense, useEffect, useEffectEvent, useId, useRef, useState } from "react";
import { FieldProblem } from "@/components/ui/form-fields";
import { problemWith, valuesOf } from "@/lib/client/url/filter-text";
import { useView } from "@/lib/client/url/use-view";
import { useCatalog } from "@/lib/client/use-catalog";
import { useEarlyText } from "@/lib/client/use-early-text";
import { soleValue } from "@/lib/model/search/sole-value";
import { splitSearch, unfinishedIn } from "@/lib/model/search/typed-search";

const SearchHints = lazy(() => import("@/components/fields/search-hints"));

// Long enough that half-typed words seldom start a scan of the provider.
const PAUSE_MS = 500;
// Text of this many words is taken for a line pasted from a ticket, and only the id in it is kept.
const SENTENCE_WORDS = 4;
const ABOUT_A_VALUE = /^\W*(?:order|invoice|receipt)\b|番号|[。様]/i;

/** With `takesFilters`, Enter turns typed tests and a lone email or customer id into filters of their own. */
export function SearchBox({
  label = "Search events",
  placeholder = "Search email, name, ID, order",
  takesFilters = false,
}) {
  const { textRules } = useCatalog();
  const { params, update, zone } = useView();
  const queries = valuesOf(params, "q");
  // Several `q` values mean OR, which one line of text cannot show. They appear as chips instead.
  const applied = queries.length > 1 ? "" : (queries[0] ?? "");
  const [draft, setDraft] = useState(applied);
  const [seen, setSeen] = useState(applied);
  const [problem, setProblem] = useState<string | null>(null);
  const [typing, setTyping] = useState(false);
  const [composing, setComposing] = useState(false);
  const lastSent = useRef<string>(null);
  const problemId = useId();

  if (applied !== seen) {
    setSeen(applied);
    if (!typing && applied !== draft.trim()) setDraft(applied);
    setProblem(null);
  }

  function type(text: string) {
    setDraft(text);
    setTyping(true);
    setProblem(null);
  }
  const field = useEarlyText(type);

  function apply() {
    const text = draft.trim();
    const q = text ? [text] : [];
    const found = problemWith({ q }, zone, textRules);
    setTyping(false);
    setProblem(found);
    if (found) return;
    // One search is one step for Back, however often the typing paused.
    update({ q }, applied === lastSent.current && text.startsWith(applied) ? "replace" : "push");
    lastSent.current = text || null;
  }

  const { words, where, customer } = splitSearch(takesFilters ? draft : "", textRules);
  const unfinished = takesFilters && !composing && draft !== applied ? unfinishedIn(draft) : null;

  function applyFilters() {
    const q = words ? [words] : [];
    const found = problemWith({ q, where, customer }, zone, textRules);
    setTyping(false);
    setProblem(found);
    if (found) return;
    setDraft(words);
    update({ q, where: [...valuesOf(params, "where"), ...where], ...(customer.length > 0 && { customer }) });
  }

  // A test waits for Enter, since half of one means something else.
  const onPause = useEffectEvent(() => where.length === 0 && apply());
  useEffect(() => {
    if (!typing || composing) return;
    const timer = setTimeout(onPause, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft, typing, composing]);

  return (
    <form
      role="search"
      // So that Enter, before the scripts have come, does not reload the page and drop the other filters.
      method="dialog"
      className="group/search relative grid min-w-40 flex-1 gap-1 @2xl:max-w-80"
      onSubmit={(event) => {
        event.preventDefault();
        if (composing) return;
        if (where.length + customer.length > 0) applyFilters();
        else apply();
      }}
    >
      <Search aria-hidden className="text-muted pointer-events-none absolute top-2.25 left-2.5 size-3.5" />
      <input
        ref={field}
        type="search"
        name="q"
        autoComplete="off"
        aria-label={label}
        placeholder={placeholder}
        autoCapitalize="none"
        spellCheck={false}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem ? problemId : undefined}
        value={draft}
        onChange={(event) => type(event.target.value)}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData("text");
          const isSentence =
            pasted.trim().split(/\s+/).length >= SENTENCE_WORDS || ABOUT_A_VALUE.test(pasted);
          const value = !draft && isSentence && soleValue(pasted, textRules);
          if (!value) return;
          event.preventDefault();
          type(value);
        }}
        onKeyDown={(event) => {
          if (event.key !== "Escape" || composing) return;
          // Leaves the field but keeps the search, so that j and k step through the results.
          event.preventDefault();
          document.getElementById("content")?.focus();
        }}
        onCompositionStart={() => setComposing(true)}
        onCompositionEnd={() => setComposing(false)}
        className="field w-full pl-8 text-ellipsis"
      />
      {unfinished && !problem && (
        <Suspense>
          <SearchHints
            unfinished={unfinished}
            onPick={(text) => {
              type(text);
              field.current?.focus();
            }}
          />
        </Suspense>
      )}
      <FieldProblem id={problemId}>{problem}</FieldProblem>
    </form>
  );
}
