import { useEffect, useState } from "react";

/** Whether `holds` has been true for that long. */
export function useLongerThan(waitMs: number, holds: boolean): boolean {
  const [elapsed, setElapsed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setElapsed(holds), holds ? waitMs : 0);
    return () => clearTimeout(timer);
  }, [waitMs, holds]);
  return holds && elapsed;
}
