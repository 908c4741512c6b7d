import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

/** A local stand-in for a chat webhook. It answers with each of `failures` in turn, and then accepts. */
export async function startChatServer() {
  const chat = { accepted: [] as string[], paths: [] as string[], failures: [] as (number | "hang")[] };
  const server = createServer(async (request, response) => {
    const { text } = (await json(request)) as { text: string };
    const failure = chat.failures.shift();
    chat.paths.push(request.url ?? "");
    if (!failure) chat.accepted.push(text);
    if (failure !== "hang") response.writeHead(failure ?? 200, { location: "/elsewhere" }).end(request.url);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    ...chat,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hooks/hush-hush`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
