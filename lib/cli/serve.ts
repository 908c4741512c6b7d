import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import next from "next";
import { getDesk, type Desk } from "@/lib/server/desk";
import { SettingError, type Settings } from "@/lib/server/settings";

const SHUTDOWN_GRACE_MS = 10_000;

export async function serve(projectDir: string, settings: Settings): Promise<void> {
  const { host } = settings;
  const server = createServer();
  const port = await listen(server, settings);

  const app = next({ dev: false, dir: projectDir, hostname: host, port });
  const ready = Promise.all([getDesk(), app.prepare()]);
  const handle = app.getRequestHandler();
  server.on("request", (request, response) => void ready.then(() => handle(request, response)));
  const [desk] = await ready;
  const { catalog } = desk;

  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => shutDown(server, desk));
  const accounts = catalog.accounts.map(({ name, mode }) => (mode ? `${name} (${mode})` : name)).join(", ");
  console.log(`Eventdesk is ready at http://${host.includes(":") ? `[${host}]` : host}:${port}`);
  console.log(
    catalog.demo
      ? "No key is set, so it shows invented demo data. To connect, copy .env.example to .env and add a key."
      : `Accounts: ${accounts}`,
  );
}

async function listen(server: Server, { host, port }: Settings): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") {
      throw new SettingError(
        "PORT",
        `is ${port}, which is already in use. Stop that program or choose another port.`,
      );
    }
    if (code === "EACCES")
      throw new SettingError("PORT", `is ${port}, which needs more rights. Choose one above 1023.`);
    throw new SettingError("EVENTDESK_HOST", `is ${host}, where this computer cannot listen (${code}).`);
  }
}

function shutDown(server: Server, desk: Desk): void {
  server.close(() => void desk.close().finally(() => process.exit(0)));
  setInterval(() => server.closeIdleConnections(), 100);
  setTimeout(() => process.exit(0), SHUTDOWN_GRACE_MS);
}
