import { createContext, use } from "react";
import { NO_CATALOG, type Catalog } from "@/lib/model/events/reader";

export const CatalogContext = createContext(NO_CATALOG);

export function useCatalog(): Catalog {
  return use(CatalogContext);
}
