import { route } from "@/lib/server/http/route";
import { receiveWebhook } from "@/lib/server/webhooks";

// Open, because the signature is the proof of who is calling.
export const POST = route(
  { summary: "Take a signed event from stripe or komoju", open: true },
  ({ desk, params, request }) => receiveWebhook(desk, params.provider, request),
);
