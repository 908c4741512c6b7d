import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

function declaredTypes(file: string): string[] {
  const path = new URL(`../../../node_modules/stripe/esm/resources/${file}`, import.meta.url);
  const types = readFileSync(path, "utf8").match(/(?<=^ {4}type: ')[^']+/gm);
  return [...new Set(types)].sort();
}

// After an SDK upgrade, `npx vitest run known-types -u` rewrites the file.
test("knows every event type that the installed SDK declares", async () => {
  const types = { snapshot: declaredTypes("Events.d.ts"), thin: declaredTypes("V2/Core/Events.d.ts") };
  expect(types.snapshot).toContain("invoice.paid");
  expect(types.thin).toContain("v2.core.account[identity].updated");
  await expect(`${JSON.stringify(types, null, 2)}\n`).toMatchFileSnapshot("known-types.json");
});
