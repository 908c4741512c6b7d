import type { LinkGraph, ScopedLink } from "./link";

/** Links that are held in memory. */
export function graphOf(links: ScopedLink[]): LinkGraph {
  return {
    async find(end, names) {
      const wanted = new Set(names);
      return links.filter((link) => wanted.has(link[end]));
    },
  };
}

export function joinGraphs(...graphs: LinkGraph[]): LinkGraph {
  return {
    find: async (end, names) => (await Promise.all(graphs.map((graph) => graph.find(end, names)))).flat(),
  };
}

/** Asks about each name once. Keep it for one answer only, since it never sees a link that comes later. */
export function remembering(graph: LinkGraph): LinkGraph {
  const known = { child: new Map<string, ScopedLink[]>(), parent: new Map<string, ScopedLink[]>() };
  return {
    async find(end, names) {
      const found = new Map(
        names.filter((name) => !known[end].has(name)).map((name) => [name, [] as ScopedLink[]]),
      );
      if (found.size > 0)
        for (const link of await graph.find(end, [...found.keys()])) found.get(link[end])?.push(link);
      for (const [name, links] of found) known[end].set(name, links);
      const links: ScopedLink[] = [];
      for (const name of new Set(names)) for (const link of known[end].get(name) ?? []) links.push(link);
      return links;
    },
  };
}
