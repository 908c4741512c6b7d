export function Progress({ label, fraction }: { label: string; fraction: number }) {
  return (
    <progress
      aria-label={label}
      value={fraction}
      className="bg-fill [&::-moz-progress-bar]:bg-accent-solid [&::-webkit-progress-bar]:bg-fill [&::-webkit-progress-value]:bg-accent-solid mt-2 block h-2 w-full overflow-hidden rounded-sm"
    />
  );
}
