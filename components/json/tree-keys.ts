import type { JsonNode } from "./json-nodes";

const PAGE_ROWS = 20;

/** What a key does in the ARIA tree pattern: the row to go to, "toggle", or null if it is not one of the tree's. */
export function keyAction(
  key: string,
  rows: JsonNode[],
  at: number,
  isOpen: boolean,
): JsonNode | "toggle" | null {
  const node = rows[at];
  if (!node) return null;
  const rowAt = (row: number) => rows[Math.max(0, Math.min(rows.length - 1, row))] ?? node;
  const isParent = node.childCount > 0;
  switch (key) {
    case "ArrowDown":
      return rowAt(at + 1);
    case "ArrowUp":
      return rowAt(at - 1);
    case "PageDown":
      return rowAt(at + PAGE_ROWS);
    case "PageUp":
      return rowAt(at - PAGE_ROWS);
    case "Home":
      return rowAt(0);
    case "End":
      return rowAt(rows.length);
    case "ArrowRight":
      if (!isParent) return node;
      return isOpen ? rowAt(at + 1) : "toggle";
    case "ArrowLeft":
      return isParent && isOpen ? "toggle" : (node.parent ?? node);
    case "Enter":
    case " ":
      return isParent ? "toggle" : null;
    default:
      return null;
  }
}
