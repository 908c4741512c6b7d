import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const APP = fileURLToPath(new URL("../../app/", import.meta.url));

/** All that may be reached without signing in. */
export const OPEN =
  /^(sign-in\/|set-password\/|api\/(health|ready|webhooks\/\[provider]|auth\/(sign-in|sign-out|link|set-password|sso|callback\/oidc))\/route)/;

/** The pages or routes under `app/`, each with a path that leads to it. */
export function appFiles(kind: "page" | "route") {
  return readdirSync(APP, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => new RegExp(`(^|/)${kind}\\.[jt]sx?$`).test(file))
    .map((file) => ({ file, path: `/${file.replace(/\/?[^/]+$/, "").replace(/\[.+?]/g, "any_1")}` }));
}
