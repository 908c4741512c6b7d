type LinkParams = Record<string, string | null | undefined>;

/** A path with the parameters that have a value, after any that it has already. */
export function withParams(path: string, params: LinkParams): string {
  const query = new URLSearchParams(
    Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1])),
  ).toString();
  return query ? path + (path.includes("?") ? "&" : "?") + query : path;
}

interface LinkTarget {
  id: string;
  account?: string | null;
  context?: string | null;
}

/** The id alone finds an event, unless it is a connected account's. */
export function eventPath({ id, account, context }: LinkTarget, params: LinkParams = {}): string {
  return withParams(`/events/${encodeURIComponent(id)}`, {
    ...(context ? { account, context } : {}),
    ...params,
  });
}

/** `kind` spares the server from guessing what an id without a prefix is. */
export function objectPath(
  { id, type, account, context }: LinkTarget & { type?: string | null },
  params: LinkParams = {},
): string {
  return withParams(`/objects/${encodeURIComponent(id)}`, { kind: type, account, context, ...params });
}
