import { createContext, use, useMemo, useState, type ReactNode } from "react";
import { savePreference } from "./preferences";

interface HiddenColumns {
  hidden: string[];
  setHidden(ids: string[]): void;
}

const ColumnsContext = createContext<HiddenColumns>({ hidden: [], setHidden() {} });

export function ColumnsProvider({ saved, children }: { saved: string; children: ReactNode }) {
  const [text, setText] = useState(saved);
  const value = useMemo(
    () => ({
      hidden: text.split(" ").filter(Boolean),
      setHidden(ids: string[]) {
        savePreference("hiddenColumns", ids.join(" "));
        setText(ids.join(" "));
      },
    }),
    [text],
  );
  return <ColumnsContext value={value}>{children}</ColumnsContext>;
}

export function useHiddenColumns(): HiddenColumns {
  return use(ColumnsContext);
}
