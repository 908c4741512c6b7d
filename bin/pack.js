// npm's `prepare` step: it runs for `npm pack` and for an install from git, which need a finished build.
import { relative } from "node:path";
import { ROOT, run } from "./prepare.js";

// It also runs whenever packages are installed in a clone, where `npm start` builds if and when that is needed.
const { npm_command: command, INIT_CWD: startedIn = ROOT } = process.env;
const inClone = !relative(ROOT, startedIn).startsWith("..") && command !== "pack" && command !== "publish";
// Scripts read the tarball's name from standard output.
if (!inClone) run(process.execPath, ["bin/build.js", "--portable"], { stdout: process.stderr });
