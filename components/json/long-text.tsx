import { memo } from "react";
import { toBlocks } from "./text-blocks";

const BLOCK_CHARS = 8000;

/** Text of any length. The browser lays out only the blocks in view, yet can still search and select them all. */
export const LongText = memo(function LongText({ text }: { text: string }) {
  return toBlocks(text, BLOCK_CHARS).map((block, index) => (
    <span
      key={index}
      className="inline-block w-full align-top break-all whitespace-pre-wrap not-first:[contain-intrinsic-height:auto_3000px] not-first:[content-visibility:auto]"
    >
      {block}
    </span>
  ));
});

export function FullText({ text }: { text: string }) {
  return (
    <div
      role="group"
      aria-label="Full value"
      tabIndex={0}
      className="bg-surface text-ink my-1 max-h-72 cursor-text overflow-y-auto rounded-md border p-2 indent-0 font-mono text-xs/5"
    >
      <LongText text={text} />
    </div>
  );
}
