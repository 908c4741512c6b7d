#!/usr/bin/env node
import { buildIfNeeded, installIfNeeded, isClone, ROOT } from "./prepare.js";

if (isClone()) {
  installIfNeeded();
  buildIfNeeded();
}

process.env.NODE_ENV = "production";
const { main } = await import("../dist/cli.js");
await main(ROOT);
