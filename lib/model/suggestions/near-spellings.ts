import { distance } from "fastest-levenshtein";

const [SHORTEST, LONGEST] = [4, 60];
/** Two slips in a shorter word make another word. */
const SHORTEST_WITH_TWO_SLIPS = 6;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/**
 * Every word that is one slip away: a letter missing, added or wrong, or two swapped. Looking these up costs the same
 * however many words are stored. Numbers and ids have none, since a near one is simply another's.
 */
export function oneSlipFrom(word: string): string[] {
  const isEmail = word.includes("@");
  if (word.length < SHORTEST || word.length > LONGEST || !(isEmail || /^[a-z'-]+$/.test(word))) return [];
  const alphabet = isEmail ? [...LETTERS, ..."0123456789._-"] : LETTERS;
  const near = new Set<string>();
  for (let at = 0; at <= word.length; at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at + 1)];
    near.add(head + tail).add(head + tail.charAt(0) + word.charAt(at) + tail.slice(1));
    for (const letter of alphabet) near.add(head + letter + tail).add(head + letter + word.slice(at));
  }
  near.delete(word);
  return [...near];
}

export function isNearSpelling(typed: string, word: string): boolean {
  const slips = distance(typed, word);
  // Two swapped letters count as two slips here.
  const isSwap = () => String([...typed].sort()) === String([...word].sort());
  return slips <= 1 || (slips === 2 && (typed.length >= SHORTEST_WITH_TWO_SLIPS || isSwap()));
}
