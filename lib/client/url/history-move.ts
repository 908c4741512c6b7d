let byHistory = false;

if (typeof window !== "undefined") {
  for (const name of ["popstate", "pointerdown", "click", "keydown", "input"]) {
    window.addEventListener(name, () => (byHistory = name === "popstate"), { capture: true });
  }
}

/** Whether the reader's last move was Back or Forward, which should find things as they were left. */
export function cameByHistory(): boolean {
  return byHistory;
}
