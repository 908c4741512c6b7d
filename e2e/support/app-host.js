// Runs `eventdesk serve` from the production build again and again in one process, each time with new settings, a
// new port and a new desk. Loading Next and the routes takes seconds, and only the first start pays for it.
import { subscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { ROOT } from "../../bin/prepare.js";

// Each start adds its own listeners for signals.
process.setMaxListeners(0);

let server;
let givenNames = [];

subscribe("tracing:net.server.listen:asyncEnd", (listening) => {
  // A later one is the demo's provider, which its desk closes.
  if (server) return;
  server = listening.server;
  // Only at the last moment, or a request left over from the last start could open a desk of its own.
  server.once("listening", () => delete globalThis.eventdesk);
});

const ORDERS = {
  async start({ folder, settings }) {
    for (const name of givenNames) Reflect.deleteProperty(process.env, name);
    givenNames = Object.keys(settings);
    Object.assign(process.env, settings);
    process.chdir(folder);
    await (await import("../../dist/cli.js")).main(ROOT);
  },
  async stop() {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
    await (await globalThis.eventdesk).close();
    server = undefined;
    process.chdir(ROOT);
  },
};

process.on("message", async ({ name, ...details }) => {
  try {
    await ORDERS[name](details);
    process.send("done");
  } catch (error) {
    // Next keeps a process alive through errors that nobody catches, which would leave the test waiting.
    console.error(error);
    process.exit(1);
  }
});
process.on("disconnect", () => process.exit());
