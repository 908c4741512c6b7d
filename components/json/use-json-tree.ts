import { useMemo, useState } from "react";
import { fromPointer, type JsonObject } from "@/lib/model/json";
import { findNodes, toNeedle } from "./find-text";
import {
  firstOpen,
  listNodes,
  nearestNode,
  revealing,
  toggled,
  visibleNodes,
  type JsonNode,
} from "./json-nodes";

/** The selected line, and what brought the selection there, which decides scrolling and focus. */
interface Selection {
  node: JsonNode;
  by: "pointer" | "keyboard" | "jump";
}

export type JsonTreeState = ReturnType<typeof useJsonTree>;

/** The state belongs to one payload and pointer: remount the caller when either changes. */
export function useJsonTree(payload: JsonObject, pointer: string) {
  const [{ nodes, linked, linkIsBroken }] = useState(() => {
    const nodes = listNodes(payload);
    const keys = fromPointer(pointer);
    const linked = nearestNode(nodes, keys);
    return { nodes, linked, linkIsBroken: (linked?.level ?? 0) < keys.length };
  });
  const [open, setOpen] = useState(() => {
    const first = revealing(firstOpen(nodes), linked);
    return linked ? first.with(linked.index, 1) : first;
  });
  const [selection, setSelection] = useState<Selection | null>(linked && { node: linked, by: "jump" });
  const [search, setSearch] = useState({ typed: "", needle: "", matches: [] as JsonNode[], at: 0 });
  const rows = useMemo(() => visibleNodes(nodes, open), [nodes, open]);

  function showMatch(next: typeof search) {
    setSearch(next);
    const node = next.matches[next.at];
    if (!node) return;
    setOpen(revealing(open, node));
    setSelection({ node, by: "jump" });
  }

  return {
    rows,
    selection,
    search,
    linked: linkIsBroken ? null : linked,
    linkIsBroken,
    isAllOpen: rows.length === nodes.length,
    isOpen: (node: JsonNode) => open[node.index] === 1,
    select: (node: JsonNode, by: Selection["by"]) => setSelection({ node, by }),
    toggle: (node: JsonNode) => setOpen(toggled(open, node)),
    setAllOpen(isOpen: boolean) {
      setOpen(new Uint8Array(nodes.length).fill(Number(isOpen)));
      setSelection(isOpen && selection ? { ...selection, by: "jump" } : null);
    },
    find(typed: string) {
      const needle = toNeedle(typed);
      showMatch({ typed, needle, matches: findNodes(nodes, needle), at: 0 });
    },
    stepMatch(step: 1 | -1) {
      const count = search.matches.length;
      if (count > 0) showMatch({ ...search, at: (search.at + step + count) % count });
    },
  };
}
