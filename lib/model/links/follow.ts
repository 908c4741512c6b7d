import { groupBy, maxBy, uniq } from "es-toolkit";
import {
  childOf,
  parentOf,
  readNode,
  type LinkGraph,
  type LinkNode,
  type NameKind,
  type ScopedLink,
} from "./link";

/** Far more than one person has. Past it, an answer says that it is partial. */
export const MOST_NODES = 4000;

export const isKind = (node: LinkNode, ...kinds: NameKind[]) => kinds.includes(readNode(node).kind);

/** The links that have one of these nodes at that end, within the node's own scope. */
export async function linksAt(
  graph: LinkGraph,
  end: "child" | "parent",
  nodes: LinkNode[],
): Promise<ScopedLink[]> {
  if (nodes.length === 0) return [];
  const wanted = new Set(nodes);
  const links = await graph.find(end, uniq(nodes.map((node) => readNode(node).name)));
  return links.filter((link) => wanted.has(end === "child" ? childOf(link) : parentOf(link)));
}

/** These nodes and all that belongs to them, nearest first. It stops once it has more than `MOST_NODES`. */
export async function descendantsOf(graph: LinkGraph, nodes: LinkNode[]): Promise<Set<LinkNode>> {
  const found = new Set(nodes);
  for (let level = nodes; level.length > 0 && found.size <= MOST_NODES;) {
    level = uniq((await linksAt(graph, "parent", level)).map(childOf)).filter((node) => !found.has(node));
    for (const node of level) found.add(node);
  }
  return found;
}

/** Every link above some nodes, read once so that it can be asked many times. */
export class Ancestry {
  private constructor(private readonly linksByChild: Partial<Record<LinkNode, ScopedLink[]>>) {}

  static async of(graph: LinkGraph, nodes: LinkNode[]): Promise<Ancestry> {
    const seen = new Set(nodes);
    const links: ScopedLink[][] = [];
    for (let level = [...seen]; level.length > 0;) {
      const found = await linksAt(graph, "child", level);
      links.push(found);
      level = uniq(found.map(parentOf)).filter(
        (node) => isKind(node, "object", "customer") && !seen.has(node),
      );
      for (const node of level) seen.add(node);
    }
    return new Ancestry(groupBy(links.flat(), childOf));
  }

  /** The node and what it belongs to, nearest first, through the links that `follows` accepts. */
  above(node: LinkNode, follows: (link: ScopedLink) => boolean = () => true): LinkNode[] {
    const found = new Set([node]);
    // The loop also visits what it adds.
    for (const next of found) {
      const parents = (this.linksByChild[next] ?? []).filter(follows).map(parentOf);
      for (const parent of parents.sort()) found.add(parent);
    }
    return [...found];
  }

  /** The emails or names that one node has had, the present one first. */
  stated(node: LinkNode, kind: NameKind): string[] {
    const links = (this.linksByChild[node] ?? []).filter((link) => isKind(parentOf(link), kind));
    const latest = Object.values(groupBy(links, parentOf)).flatMap(
      (same) => maxBy(same, (link) => link.statedMs) ?? [],
    );
    return latest
      .sort((a, b) => b.statedMs - a.statedMs || (a.parent < b.parent ? -1 : 1))
      .map((link) => readNode(parentOf(link)).value);
  }

  /** The id of the invoice that a payment pays. */
  invoiceOf(payment: LinkNode): string | null {
    const parts = this.above(payment, ({ kind }) => kind === "part");
    return (
      parts.flatMap((part) => this.linksByChild[part] ?? []).find(({ kind }) => kind === "pays")?.parent ??
      null
    );
  }

  /** The customers that a node belongs to. There are two when one person has an id in each of two APIs. */
  customersOf(node: LinkNode): LinkNode[] {
    return this.above(node).filter((parent) => isKind(parent, "customer"));
  }
}
