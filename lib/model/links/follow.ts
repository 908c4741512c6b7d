import { uniq } from "es-toolkit";
import {
  childOf,
  kindOfName,
  parentOf,
  readNode,
  type LinkGraph,
  type LinkNode,
  type NameKind,
  type ScopedLink,
} from "./link";

/** Far more than one person has. Past it, an answer says that it is partial. */
export const MOST_NODES = 4000;

export const isKind = (node: LinkNode, ...kinds: NameKind[]) => kinds.includes(kindOfName(node));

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

/** A link as seen from its child. */
interface Step {
  link: ScopedLink;
  parent: LinkNode;
  kind: NameKind;
}

/** Every link above some nodes, read once so that it can be asked many times. */
export class Ancestry {
  private readonly allAbove = new Map<LinkNode, LinkNode[]>();

  /** Each child's steps are in the order of their parents' names. */
  private constructor(private readonly stepsByChild: Map<LinkNode, Step[]>) {}

  static async of(graph: LinkGraph, nodes: LinkNode[]): Promise<Ancestry> {
    const stepsByChild = new Map(nodes.map((node) => [node, [] as Step[]]));
    for (let level = [...stepsByChild.keys()]; level.length > 0;) {
      const links = await linksAt(graph, "child", level);
      level = [];
      for (const link of links) {
        const [parent, kind] = [parentOf(link), kindOfName(link.parent)];
        stepsByChild.get(childOf(link))?.push({ link, parent, kind });
        if ((kind !== "object" && kind !== "customer") || stepsByChild.has(parent)) continue;
        stepsByChild.set(parent, []);
        level.push(parent);
      }
    }
    for (const steps of stepsByChild.values())
      if (steps.length > 1) steps.sort((a, b) => (a.link.parent < b.link.parent ? -1 : 1));
    return new Ancestry(stepsByChild);
  }

  /** The node and what it belongs to, nearest first, through the links that `follows` accepts. */
  above(node: LinkNode, follows?: (link: ScopedLink) => boolean): readonly LinkNode[] {
    const known = !follows && this.allAbove.get(node);
    if (known) return known;
    const found = new Set([node]);
    // The loop also visits what it adds.
    for (const next of found)
      for (const { link, parent } of this.stepsFrom(next)) if (follows?.(link) ?? true) found.add(parent);
    const nodes = [...found];
    if (!follows) this.allAbove.set(node, nodes);
    return nodes;
  }

  /** The emails or names that one node has had, the present one first. */
  stated(node: LinkNode, kind: NameKind): string[] {
    const steps = this.stepsFrom(node).filter((step) => step.kind === kind);
    steps.sort((a, b) => b.link.statedMs - a.link.statedMs);
    return uniq(steps.map(({ parent }) => readNode(parent).value));
  }

  /** The id of the invoice that a payment pays. */
  invoiceOf(payment: LinkNode): string | null {
    const parts = this.above(payment, ({ kind }) => kind === "part");
    return (
      parts.flatMap((part) => this.stepsFrom(part)).find(({ link }) => link.kind === "pays")?.link.parent ??
      null
    );
  }

  /** The customers that a node belongs to. There are two when one person has an id in each of two APIs. */
  customersOf(node: LinkNode): LinkNode[] {
    return this.above(node).filter((parent) => isKind(parent, "customer"));
  }

  private stepsFrom(node: LinkNode): Step[] {
    return this.stepsByChild.get(node) ?? [];
  }
}
