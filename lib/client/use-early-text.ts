import { useEffectEvent, useLayoutEffect, useRef } from "react";

/** A ref for a field in the server's HTML. React would wipe what was typed there before the scripts came. */
export function useEarlyText(onText: (text: string) => void) {
  const field = useRef<HTMLInputElement>(null);
  const adopt = useEffectEvent(onText);
  useLayoutEffect(() => {
    const input = field.current;
    if (input && input.value !== input.defaultValue) adopt(input.value);
  }, []);
  return field;
}
