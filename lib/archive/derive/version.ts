/**
 * Raise this whenever the same payload would give other derived data or another mask: a new sentence, search word,
 * amount or secret. Servers then derive their stored events again. `version.test.ts` fails if it is forgotten.
 */
export const DERIVED_VERSION = 2;
