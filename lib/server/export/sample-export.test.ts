import { expect, test } from "vitest";
import { filterOf, liveDesk } from "@/e2e/support/live-desk";
import { meterReport } from "@/lib/demo/samples";
import { csvLines } from "./csv";
import { exportSamples } from "./sample-export";

const KEY = { account: "stripe", mode: "test", meterId: "mtr_A", code: "x", context: null };
const report = (samples, fields) =>
  meterReport({ meterId: "mtr_A", errors: [{ code: "x", count: 9, samples }], ...fields });

test("text cannot become a formula, and numbers stay numbers", () => {
  expect(csvLines([["=1+1", "+1", "-1", "@A", "＝1", " =1", "a;=1", "a\nb", -5, 1.5, null]])).toBe(
    `'=1+1,'+1,'-1,'@A,'＝1,' =1,"a;=1","a\nb",-5,1.5,\r\n`,
  );
});

test("an identifier that a spreadsheet would round stays text", () => {
  expect(csvLines([["00123", "12345678901234567890", "12e34", "123"]])).toBe(
    "'00123,'12345678901234567890,'12e34,123\r\n",
  );
});

test("samples download as UTF-8 with a mark, so that Excel reads Japanese", async () => {
  const { provider, reader } = await liveDesk();
  const createdMs = Date.now() - 1000;
  provider.add("stripe-v2", [
    report([{ message: '顧客 "cus_A1", なし', identifier: "=cmd" }], { id: "evt_r", createdMs }),
  ]);
  const bytes = Buffer.from(await (await exportSamples(reader, KEY, filterOf())).arrayBuffer());
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(bytes.toString().split("\r\n").slice(1)).toEqual([
    `${new Date(createdMs).toISOString()},'=cmd,"顧客 ""cus_A1"", なし",cus_A1,x,mtr_A,evt_r,9`,
    "",
  ]);
});

test("a download that breaks off says so in its last line, and fails", async () => {
  const { provider, reader } = await liveDesk();
  provider.add(
    "stripe-v2",
    Array.from({ length: 150 }, () => report([{ message: "m", identifier: "i" }])),
  );
  provider.inject({ kind: "html", skip: 1 });
  let text = "";
  const read = async () => {
    for await (const chunk of (await exportSamples(reader, KEY, filterOf())).body) text += Buffer.from(chunk);
  };
  await expect(read()).rejects.toThrow();
  expect(text.trimEnd().split("\n").at(-1)).toMatch(/^INCOMPLETE/);
});
