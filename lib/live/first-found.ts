import { DeskError, isDeskError } from "@/lib/model/desk-error";

/**
 * Asks the likely candidates, then if need be the others, each group at once. The answer is "not found" only when every
 * candidate said so: one that could not be asked makes it that failure.
 */
export async function firstFound<Candidate, Found>(
  candidates: Candidate[],
  isLikely: (candidate: Candidate) => boolean,
  ask: (candidate: Candidate) => Promise<Found>,
  notFoundMessage: string,
): Promise<Found> {
  const errors: unknown[] = [];
  for (const group of [candidates.filter(isLikely), candidates.filter((candidate) => !isLikely(candidate))]) {
    try {
      return await Promise.any(group.map(ask));
    } catch (error) {
      errors.push(...(error as AggregateError).errors);
    }
  }
  const failure = errors.find((error) => !isDeskError(error, "not_found"));
  if (failure === undefined) throw new DeskError("not_found", notFoundMessage);
  if (!isDeskError(failure) || !errors.some((error) => isDeskError(error, "not_found"))) throw failure;
  throw new DeskError(failure.code, `Eventdesk cannot tell whether this exists. ${failure.message}`);
}
