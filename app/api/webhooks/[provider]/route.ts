import { route } from "@/lib/server/route";
import { receiveWebhook } from "@/lib/server/webhooks";

// Open, because the signature is the proof of who is calling.
export const POST = route(({ desk, params, request }) => receiveWebhook(desk, params.provider, request), {
  open: true,
});
