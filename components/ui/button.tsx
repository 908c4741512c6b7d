import clsx from "clsx";
import type { ComponentProps } from "react";

const VARIANTS = {
  primary: "h-8 px-3 bg-accent-solid text-on-accent hover:opacity-90",
  plain: "h-8 px-3 border border-line-strong bg-surface hover:bg-subtle",
  active: "h-8 px-3 border border-accent/30 bg-accent-soft text-accent",
  quiet: "h-7 px-1.5 text-muted hover:bg-fill hover:text-ink",
};

export type ButtonVariant = keyof typeof VARIANTS;

/** For links that should look like buttons. */
export function buttonClass(variant: ButtonVariant = "plain", className?: string): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-sm whitespace-nowrap disabled:opacity-50 [&_svg]:size-3.5 [&_svg]:shrink-0",
    VARIANTS[variant],
    className,
  );
}

export function Button({
  variant,
  className,
  ...props
}: ComponentProps<"button"> & { variant?: ButtonVariant }) {
  return <button type="button" className={buttonClass(variant, className)} {...props} />;
}
