import { createContext, use } from "react";
import type { Catalog } from "@/lib/events/reader";

export const CatalogContext = createContext<Catalog>({
  demo: false,
  archive: false,
  accounts: [],
  sources: [],
});

export function useCatalog(): Catalog {
  return use(CatalogContext);
}
