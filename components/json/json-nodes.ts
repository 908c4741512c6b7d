import { isJsonObject, type Json, type JsonObject } from "@/lib/model/json";

export type Key = string | number;

/** One line of the tree. Nodes are listed in reading order, so a node's descendants directly follow it. */
export interface JsonNode {
  index: number;
  /** The index after its last descendant. */
  end: number;
  parent: JsonNode | null;
  key: Key;
  value: Json;
  /** From 1, as is `position` among its siblings. */
  level: number;
  position: number;
  siblingCount: number;
  childCount: number;
}

/** Which nodes are open, by index. Flat, because a payload can hold millions of nodes. */
type OpenFlags = Uint8Array;

const FIRST_OPEN_LEVELS = 2;
const FIRST_OPEN_MAX_CHILDREN = 150;

export function listNodes(payload: JsonObject): JsonNode[] {
  const nodes: JsonNode[] = [];
  function addChildren(holder: Json[] | JsonObject, parent: JsonNode | null): number {
    const names = Array.isArray(holder) ? null : Object.keys(holder);
    const values = Array.isArray(holder) ? holder : Object.values(holder);
    values.forEach((value, at) => {
      const node: JsonNode = {
        index: nodes.length,
        end: 0,
        parent,
        key: names?.[at] ?? at,
        value,
        level: (parent?.level ?? 0) + 1,
        position: at + 1,
        siblingCount: values.length,
        childCount: 0,
      };
      nodes.push(node);
      if (isContainer(value)) node.childCount = addChildren(value, node);
      node.end = nodes.length;
    });
    return values.length;
  }
  addChildren(payload, null);
  return nodes;
}

export function isContainer(value: Json): value is Json[] | JsonObject {
  return Array.isArray(value) || isJsonObject(value);
}

export function keysOf(node: JsonNode): Key[] {
  return [...(node.parent ? keysOf(node.parent) : []), node.key];
}

/** The path as code spells it: `data.object.lines[0]["order no"]`. */
export function pathText(node: JsonNode): string {
  return keysOf(node)
    .map((key) =>
      typeof key === "string" && /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
    )
    .join("")
    .replace(/^\./, "");
}

/** The node under these keys or, when there is none, the deepest one on the way to it. */
export function nearestNode(nodes: JsonNode[], keys: string[]): JsonNode | null {
  let found: JsonNode | null = null;
  for (const key of keys) {
    let child: JsonNode | undefined = nodes[found ? found.index + 1 : 0];
    while (child?.parent === found && String(child.key) !== key) child = nodes[child.end];
    if (child?.parent !== found) break;
    found = child;
  }
  return found;
}

export function firstOpen(nodes: JsonNode[]): OpenFlags {
  const open = new Uint8Array(nodes.length);
  for (const { index, level, childCount } of nodes) {
    if (level <= FIRST_OPEN_LEVELS && childCount <= FIRST_OPEN_MAX_CHILDREN) open[index] = 1;
  }
  return open;
}

export function toggled(open: OpenFlags, node: JsonNode): OpenFlags {
  return open.with(node.index, open[node.index] ? 0 : 1);
}

/** Opens whatever hides the node. */
export function revealing(open: OpenFlags, node: JsonNode | null): OpenFlags {
  if (!node?.parent) return open;
  return revealing(open[node.parent.index] ? open : toggled(open, node.parent), node.parent);
}

export function visibleNodes(nodes: JsonNode[], open: OpenFlags): JsonNode[] {
  const rows: JsonNode[] = [];
  for (let node = nodes[0]; node; node = nodes[open[node.index] ? node.index + 1 : node.end]) rows.push(node);
  return rows;
}
