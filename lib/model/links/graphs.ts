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
