import { useId, type ComponentProps, type ReactNode } from "react";

export function FieldProblem({ id, children }: { id?: string; children: string | null | undefined }) {
  return (
    children && (
      <p id={id} role="alert" className="text-failure text-xs wrap-anywhere">
        {children}
      </p>
    )
  );
}

export function TextField({
  label,
  problem,
  ...props
}: ComponentProps<"input"> & { label: string; problem?: string | null }) {
  const id = useId();
  return (
    <Labelled id={id} label={label}>
      <input
        id={id}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        aria-invalid={Boolean(problem)}
        aria-describedby={problem ? `${id}-problem` : undefined}
        className="field"
        {...props}
      />
      <FieldProblem id={`${id}-problem`}>{problem}</FieldProblem>
    </Labelled>
  );
}

export function SelectField({ label, ...props }: ComponentProps<"select"> & { label: string }) {
  const id = useId();
  return (
    <Labelled id={id} label={label}>
      <select id={id} className="field w-full" {...props} />
    </Labelled>
  );
}

function Labelled({ id, label, children }: { id: string; label: string; children: ReactNode }) {
  return (
    <div className="grid gap-1">
      <label htmlFor={id} className="text-muted text-xs font-medium">
        {label}
      </label>
      {children}
    </div>
  );
}
