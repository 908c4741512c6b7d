import { createInterface } from "node:readline";
import { cleanValue } from "@/lib/model/text/typed-input";

/** The end of input means no. */
export async function agrees(question: string): Promise<boolean> {
  process.stdout.write(question);
  let answer = "";
  for await (answer of createInterface({ input: process.stdin })) break;
  process.stdin.destroy();
  if (!process.stdin.isTTY) console.log();
  return /^y(es)?$/i.test(cleanValue(answer));
}
