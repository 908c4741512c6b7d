import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";

const PUBLIC = new URL("../../public/", import.meta.url);

/** Every file of `public/` is served as it is, to someone who is not signed in. */
export async function expectPublicFiles(url: string) {
  for (const name of readdirSync(PUBLIC)) {
    const response = await fetch(`${url}/${name}`, { redirect: "manual" });
    expect(Buffer.from(await response.arrayBuffer()), name).toEqual(readFileSync(new URL(name, PUBLIC)));
  }
}
