import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Where this program is, looking in `folders` first and then along PATH. */
export function onPath(name, folders = []) {
  return [...folders, ...(process.env.PATH ?? "").split(delimiter)]
    .map((folder) => join(folder, name))
    .find(existsSync);
}
