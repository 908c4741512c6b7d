import { installIfNeeded, ROOT } from "./prepare.js";

installIfNeeded();

process.env.NODE_ENV = "development";
(await import("tsx/esm/api")).register();
const { main } = await import("../lib/cli/main.ts");
await main(ROOT);
