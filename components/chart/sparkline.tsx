import { sum } from "es-toolkit";

const MOST_BARS = 32;
const HEIGHT = 20;

/** A series' shape, on its own scale and in the colour of the text. */
export function Sparkline({ values, label }: { values: number[]; label: string }) {
  const size = Math.ceil(values.length / MOST_BARS);
  const bars = Array.from({ length: Math.ceil(values.length / size) }, (_, bar) =>
    sum(values.slice(bar * size, (bar + 1) * size)),
  );
  const peak = Math.max(...bars);
  const strokes = bars.map((value, bar) =>
    value ? `M${bar + 0.5} ${HEIGHT}v-${Math.max(2, (HEIGHT * value) / peak)}` : "",
  );
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${bars.length} ${HEIGHT}`}
      preserveAspectRatio="none"
      className="border-line-strong h-5 w-24 border-b"
    >
      <path d={strokes.join("")} stroke="currentColor" strokeWidth={0.7} />
    </svg>
  );
}
