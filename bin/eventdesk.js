#!/usr/bin/env node
import { installAndBuildIfNeeded, isClone, ROOT } from "./prepare.js";

if (isClone()) {
  await installAndBuildIfNeeded();
}

process.env.NODE_ENV = "production";
const { main } = await import("../dist/cli.js");
await main(ROOT);
