import { cpus, totalmem } from "node:os";
import { findPostgres } from "@/bin/postgres.js";
import { benchArchive } from "./archive";
import { benchBrowser } from "./browser";
import { benchLive } from "./live";
import { printResults, type Result } from "./measure";

const SUITES = new Map<string, () => AsyncIterable<Result>>([
  ["live", benchLive],
  ["browser", benchBrowser],
  ["cold-link", () => benchBrowser({ onlyColdLinks: true })],
  ["sqlite", () => benchArchive("sqlite")],
  ["sqlite-small", () => benchArchive("sqlite", { onlySmall: true })],
  ["postgres", () => benchArchive("postgres")],
]);

const chosen = process.argv.slice(2);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of chosen.length ? chosen : ["live", "browser", "sqlite", "postgres"]) {
  const suite = SUITES.get(name);
  if (!suite)
    throw new Error(`There is no benchmark "${name}". Choose from: ${[...SUITES.keys()].join(", ")}.`);
  console.log(`\n## ${name}\n`);
  if (name === "postgres" && !findPostgres())
    console.log("PostgreSQL is not installed here, so this part is left out.");
  else await printResults(suite());
}
