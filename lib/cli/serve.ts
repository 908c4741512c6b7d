import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import next from "next";
import { getDesk, type Desk } from "@/lib/server/desk";
import { answerUnreadable, answerWebhook, sendError } from "@/lib/server/http/direct-answers";
import { outsiderError } from "@/lib/server/http/host-guard";
import { isLoopback, SettingError } from "@/lib/server/settings/setting-value";
import { ownUrl, type Settings } from "@/lib/server/settings/settings";
import { straySettings } from "@/lib/server/settings/stray-settings";
import { stopAsked } from "./stop-asked";

const SHUTDOWN_GRACE_MS = 10_000;

export async function serve(projectDir: string, settings: Settings): Promise<void> {
  const { host } = settings;
  const server = createServer().on("clientError", answerUnreadable);
  const { address, port } = await listen(server, settings);
  const localOnly = isLoopback(address) && !settings.url;

  const dev = process.env.NODE_ENV === "development";
  const app = next({ dev, dir: projectDir, hostname: host, port });
  const ready = Promise.all([getDesk({ port, localOnly }), app.prepare()]);
  const handle = app.getRequestHandler();
  server.on("request", (request, response) => {
    const refusal = localOnly && outsiderError(request);
    if (refusal) return sendError(response, refusal);
    void ready.then(async ([desk]) => answerWebhook(desk, request, response) || handle(request, response));
  });
  const [desk] = await ready;
  const { catalog } = desk;

  void stopAsked().then(() => shutDown(server, desk));
  for (const { isTypo, message } of straySettings(process.env))
    if (isTypo || catalog.demo) console.warn(message);
  const accounts = desk.accounts.map(({ name, mode }) => (mode ? `${name} (${mode})` : name)).join(", ");
  console.log(`Eventdesk is ready at ${ownUrl({ url: null, host, port })}`);
  console.log(
    catalog.demo
      ? "No key is set, so it shows invented demo data. To connect, copy .env.example to .env and add a key."
      : `Accounts: ${accounts}`,
  );
  if (desk.db.notice) console.warn(desk.db.notice);
  for (const notice of (await desk.archive?.notices()) ?? []) console.warn(notice);
  if (localOnly) return;
  console.log(
    settings.url
      ? `Sign-in is on, at ${settings.url}`
      : "Sign-in is on. Set EVENTDESK_URL to your team's address, or links will work only on this computer.",
  );
  if ((await desk.people.list()).length === 0) {
    console.log("Nobody has been added yet. Run: npx eventdesk user add EMAIL --role admin");
  }
}

async function listen(server: Server, { host, port }: Settings): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") {
      throw new SettingError(
        "PORT",
        `is ${port}, which is already in use. Stop that program, or choose another port with PORT or --port.`,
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
