import { cpus, totalmem } from "node:os";
import { findPostgres } from "@/bin/postgres.js";
import { benchArchive, FULL, QUICK } from "./archive";
import { benchBrowser } from "./browser";
import { benchLive } from "./live";
import { printResults, type Result } from "./measure";
import { benchWebhooks } from "./webhooks";

const words = process.argv.slice(2);
const isQuick = words.includes("quick");
const scale = isQuick ? QUICK : FULL;

const SUITES = new Map<string, () => AsyncIterable<Result>>([
  ["live", benchLive],
  ["browser", benchBrowser],
  ["cold-link", () => benchBrowser({ onlyColdLinks: true })],
  ["sqlite", () => benchArchive("sqlite", scale)],
  ["postgres", () => benchArchive("postgres", scale)],
  ["webhooks", benchWebhooks],
]);
const NEED_POSTGRES = ["postgres", "webhooks"];
const USUAL = isQuick ? ["sqlite", "webhooks"] : ["live", "browser", "sqlite", "postgres", "webhooks"];

const chosen = words.filter((word) => word !== "quick");
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of chosen.length ? chosen : USUAL) {
  const suite = SUITES.get(name);
  if (!suite)
    throw new Error(`There is no benchmark "${name}". Choose from: ${[...SUITES.keys()].join(", ")}.`);
  console.log(`\n## ${name}\n`);
  if (NEED_POSTGRES.includes(name) && !findPostgres())
    console.log("PostgreSQL is not installed here, so this part is left out.");
  else await printResults(suite());
}
