import { Monitor, Moon, Sun } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { savePreference, type Theme } from "@/lib/client/preferences";

const STEPS = {
  system: { icon: Monitor, next: "dark" },
  dark: { icon: Moon, next: "light" },
  light: { icon: Sun, next: "system" },
} as const;

export function ThemeSwitch({ savedTheme }: { savedTheme: Theme }) {
  const [theme, setTheme] = useState(savedTheme);
  const { icon: Icon, next } = STEPS[theme];
  const label = `Theme: ${theme}. Switch to ${next}`;

  function advance() {
    setTheme(next);
    savePreference("theme", next);
    document.documentElement.dataset.theme = next;
  }

  return (
    <Button variant="quiet" aria-label={label} title={label} className="w-7" onClick={advance}>
      <Icon aria-hidden />
    </Button>
  );
}
