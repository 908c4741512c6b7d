import { splitValues } from "@/lib/client/url/filter-text";
import { isWildcard, matchesType } from "@/lib/model/search/type-pattern";

/**
 * What to offer for typed text, best first. Words are a search among the known types, while text that is
 * shaped like a type is also offered as it stands, since providers add types that we do not know.
 */
export function suggestTypes(search: string, known: string[]): string[] {
  const words = splitValues("type", search);
  const [first] = words;
  if (!first) return [...new Set(known)];

  const matches = known.filter((type) =>
    words.every((word) => (isWildcard(word) ? matchesType(word, type) : type.includes(word))),
  );
  const typed = words.join(", ");
  if (words.length > 1) return matches.length > 0 ? [...new Set(matches)] : [typed];
  if (isWildcard(first) || known.includes(first)) return [...new Set([first, ...matches])];

  const family = `${first.replace(/\.$/, "")}.*`;
  const starting = matches.filter((type) => type.startsWith(first));
  return [
    ...new Set([
      ...(known.some((type) => matchesType(family, type)) ? [family] : []),
      ...starting,
      ...matches,
      typed,
    ]),
  ];
}
