import type { Summary } from "@/lib/model/summary/summary";

export function Shortfall({ summary }: { summary: Summary }) {
  return (
    <>
      <p className="font-medium">Payments and plans may be missing or out of date.</p>
      {[...new Set(summary.warnings.map(({ message }) => message))].slice(0, 3).map((message) => (
        <p key={message}>{message}</p>
      ))}
    </>
  );
}
