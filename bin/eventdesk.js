#!/usr/bin/env node
import { buildIfNeeded, installIfNeeded, ROOT } from "./prepare.js";

installIfNeeded();
buildIfNeeded();

process.env.NODE_ENV = "production";
const { main } = await import("../dist/cli.js");
await main(ROOT);
