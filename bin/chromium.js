import { existsSync } from "node:fs";
import { onPath } from "./on-path.js";
import { run, runPackage } from "./prepare.js";

// The headless shell opens a page in a third of the time.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The browser for tests and benchmarks: CHROMIUM_PATH, one on the machine, or Playwright's own. */
export async function findChromium() {
  const { chromium } = await import("@playwright/test");
  const places = [
    process.env.CHROMIUM_PATH,
    ...NAMES.map((name) => onPath(name)),
    MAC_CHROME,
    chromium.executablePath(),
  ];
  return places.find((place) => place && existsSync(place));
}

export async function launchOptions() {
  return {
    executablePath: await findChromium(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  };
}

export async function installChromium() {
  console.log("Installing Chromium for the browser tests.");
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release")) {
    run("apt-get", ["update"]);
    run("apt-get", ["install", "--yes", "--no-install-recommends", "chromium-headless-shell"], {
      env: { DEBIAN_FRONTEND: "noninteractive" },
    });
  } else {
    runPackage("@playwright/test/cli.js", ["install", "chromium"]);
  }
}
