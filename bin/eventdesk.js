#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { installAndBuildIfNeeded, isClone, ROOT } from "./prepare.js";

if (isClone()) {
  await installAndBuildIfNeeded();
}

// On a machine with much memory, V8 lets each thread's heap grow to four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=40");

process.env.NODE_ENV = "production";
const { main } = await import("../dist/cli.js");
await main(ROOT);
