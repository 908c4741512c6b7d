export function DemoBanner() {
  return (
    <section
      aria-label="Demo"
      className="bg-accent-soft text-accent shrink-0 px-4 py-1.5 text-xs sm:text-center"
    >
      <strong className="font-semibold">Demo with invented data.</strong> To connect, put{" "}
      <code>STRIPE_SECRET_KEY</code> or <code>KOMOJU_SECRET_KEY</code> in <code>.env</code> and restart.
    </section>
  );
}
