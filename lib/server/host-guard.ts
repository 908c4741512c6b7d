import { DeskError } from "@/lib/events/desk-error";

const LOCAL_HOST = /^(localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;

/** A web page elsewhere can point its own name at 127.0.0.1 and read us. It cannot make the Host header local. */
export function foreignHostError(headers: Headers): DeskError | null {
  if (LOCAL_HOST.test(headers.get("host") ?? "")) return null;
  return new DeskError(
    "foreign_host",
    "Eventdesk answers only on its own computer. Open it as localhost or 127.0.0.1.",
  );
}
