import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { useMemo, useState, type MouseEvent } from "react";
import { payloadValue } from "@/components/fields/pickable-value";
import { ValueButton } from "@/components/fields/value-button";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { shareableUrl } from "@/lib/client/clipboard";
import { stringifyJson, toPointer, type Json } from "@/lib/model/json";
import { plural } from "@/lib/model/text/plain-words";
import { explainValue, type Surroundings } from "./explain-value";
import { excerpt, splitAtMatches } from "./find-text";
import { isContainer, keysOf, pathText, type JsonNode } from "./json-nodes";
import { FullText } from "./long-text";
import type { JsonTreeState } from "./use-json-tree";

const PREVIEW_CHARS = 160;
const INDENT_PX = 14;
const MAX_INDENTS = 12;
const ACTION = "h-6! text-xs!";

/** What every line needs to know of the page that it is on. */
export interface RowContext {
  surroundings: Surroundings;
  /** Where each id in the payload leads. */
  idPaths: Map<string, string>;
  pathTo: (pointer: string) => string;
  /** Only an event's values can narrow the list. */
  isEvent: boolean;
}

interface JsonRowProps {
  node: JsonNode;
  tree: JsonTreeState;
  context: RowContext;
  isTabStop: boolean;
}

export function JsonRow({ node, tree, context, isTabStop }: JsonRowProps) {
  const [isReading, setReading] = useState(false);
  const { value } = node;
  const { needle } = tree.search;
  const { name, text, isCut, note } = useMemo(() => describe(node, needle, context), [node, needle, context]);
  const href = typeof value === "string" ? context.idPaths.get(value) : undefined;
  const isParent = node.childCount > 0;
  const isOpen = isParent && tree.isOpen(node);
  const isSelected = tree.selection?.node === node;
  const isLinked = tree.linked === node;
  const tabIndex = isTabStop ? 0 : -1;

  function onClick(event: MouseEvent) {
    if ((event.target as Element).closest("a, button, [role=group]")) return;
    tree.select(node, "pointer");
    if (isParent && window.getSelection()?.type !== "Range") tree.toggle(node);
  }

  return (
    <div
      role="treeitem"
      aria-label={`${name}: ${text}${note ? `, ${note}` : ""}`}
      aria-level={node.level}
      aria-posinset={node.position}
      aria-setsize={node.siblingCount}
      aria-expanded={isParent ? isOpen : undefined}
      aria-selected={isSelected}
      aria-current={isLinked ? "location" : undefined}
      tabIndex={tabIndex}
      onClick={onClick}
      onFocus={({ target }) =>
        !isSelected && target.matches(":focus-visible") && tree.select(node, "pointer")
      }
      className={clsx(
        "flex rounded pr-1 -outline-offset-2!",
        isSelected ? "bg-accent-soft" : "hover:bg-subtle",
        isLinked && "shadow-[inset_2px_0_var(--color-accent)]",
        isParent && "cursor-pointer",
      )}
      style={{ paddingLeft: Math.min(node.level - 1, MAX_INDENTS) * INDENT_PX }}
    >
      <span className="text-muted grid h-6 w-4 shrink-0 place-items-center">
        {isParent && <ChevronRight aria-hidden className={clsx("size-3", isOpen && "rotate-90")} />}
      </span>
      <div className="min-w-0 flex-1 pl-3 -indent-3 wrap-anywhere *:indent-0">
        <span className={clsx(typeof node.key === "number" && "text-muted")}>
          <Marked text={name} needle={typeof node.key === "string" ? needle : ""} />
        </span>
        {isContainer(value) ? " " : ": "}
        {href ? (
          <Link
            href={href}
            prefetch={false}
            tabIndex={tabIndex}
            className="link underline decoration-current/30"
          >
            <Marked text={text} needle={needle} />
          </Link>
        ) : (
          <Value value={value} text={text} needle={needle} />
        )}
        {note && <span className="text-muted ml-2 inline-block font-sans">{note}</span>}
        {isCut && (
          <Button
            variant="quiet"
            tabIndex={tabIndex}
            className={clsx(ACTION, "text-accent! ml-1 align-top font-sans")}
            onClick={() => setReading(!isReading)}
          >
            {isReading ? "Show less" : "Read all"}
          </Button>
        )}
        {isSelected && <RowActions node={node} context={context} />}
        {isReading && <FullText text={String(value)} />}
      </div>
    </div>
  );
}

function describe(node: JsonNode, needle: string, { surroundings }: RowContext) {
  const { key, value, childCount } = node;
  const name = excerpt(String(key), needle, PREVIEW_CHARS) || '""';
  if (isContainer(value)) {
    const size = Array.isArray(value) ? `[${plural(childCount, "item")}]` : `{${plural(childCount, "key")}}`;
    return { name, text: childCount > 0 ? size : stringifyJson(value), isCut: false, note: null };
  }
  const whole = String(value);
  return {
    name,
    text: excerpt(whole, needle, PREVIEW_CHARS),
    isCut: whole.length > PREVIEW_CHARS,
    note: explainValue(keysOf(node), value, surroundings),
  };
}

function Value({ value, text, needle }: { value: Json; text: string; needle: string }) {
  if (isContainer(value)) return <span className="text-muted">{text}</span>;
  const marked = <Marked text={text} needle={needle} />;
  if (typeof value === "string") return <span className="text-success whitespace-pre-wrap">"{marked}"</span>;
  return <span className={value === null ? "text-muted" : "text-attention"}>{marked}</span>;
}

function Marked({ text, needle }: { text: string; needle: string }) {
  return splitAtMatches(text, needle).map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <mark key={index} className="bg-highlight text-ink rounded-xs">
        {piece}
      </mark>
    ),
  );
}

function RowActions({ node, context }: { node: JsonNode; context: RowContext }) {
  const { value } = node;
  const texts = {
    value: () => (typeof value === "string" ? value : stringifyJson(value, 2)),
    path: () => pathText(node),
    link: () => shareableUrl(context.pathTo(toPointer(keysOf(node)))),
  };
  return (
    <span className="float-right ml-2 flex font-sans select-none">
      {Object.entries(texts).map(([what, text], index) => (
        <CopyButton key={what} variant="quiet" className={ACTION} aria-label={`Copy ${what}`} text={text}>
          {index === 0 ? `Copy ${what}` : what}
        </CopyButton>
      ))}
      {context.isEvent && <ValueButton of={payloadValue(keysOf(node), value)} />}
    </span>
  );
}
