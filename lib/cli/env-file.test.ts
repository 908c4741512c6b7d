import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadEnvFile } from "./env-file";

const TEXT = "PORT=4000\r\n# 設定\r\nexport EVENTDESK_HOST = 'localhost' # here\r\nKEPT=file\r\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 from PowerShell", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 without a mark", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["full-width characters", Buffer.from(TEXT.replace("PORT=4000", "ＰＯＲＴ＝４０００"))],
])("a file saved in %s gives the same settings, and the environment wins", (_, bytes) => {
  const folder = mkdtempSync(join(tmpdir(), "eventdesk-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, ".env"), bytes);
  const env = { KEPT: "environment" };
  loadEnvFile(join(folder, ".env"), env);
  expect(env).toEqual({ PORT: "4000", EVENTDESK_HOST: "localhost", KEPT: "environment" });
});
