import { useId, type ComponentProps } from "react";

export function SelectField({ label, ...props }: ComponentProps<"select"> & { label: string }) {
  const id = useId();
  return (
    <div className="grid gap-1">
      <label htmlFor={id} className="text-muted text-xs font-medium">
        {label}
      </label>
      <select id={id} className="field w-full" {...props} />
    </div>
  );
}
