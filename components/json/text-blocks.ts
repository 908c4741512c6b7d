import { wholeCharacterAt } from "./find-text";

/** The text in blocks of at most `maxChars`, cut at line ends where there are any. */
export function toBlocks(text: string, maxChars: number): string[] {
  const blocks: string[] = [];
  for (let start = 0; start < text.length;) {
    const most = text.slice(start, wholeCharacterAt(text, start + maxChars));
    const isLast = start + most.length === text.length;
    const block = isLast ? most : most.slice(0, most.lastIndexOf("\n") + 1 || most.length);
    blocks.push(block);
    start += block.length;
  }
  return blocks;
}
