/** A request's path with the name of each parameter in place of its value, which may be an email. */
export function routeLabel(pathname: string, params: Record<string, unknown>): string {
  const left = new Map(Object.entries(params));
  const parts = pathname.split("/").map((part) => {
    const [name] = [...left].find(([, value]) => value === part || value === decoded(part)) ?? [];
    return name && left.delete(name) ? `{${name}}` : part;
  });
  const label = parts.join("/");
  return left.size === 0 && /^[a-z/{}.-]+$/.test(label) && !hasValueLeft(parts, params) ? label : "other";
}

/** As for /api/events/events, where the first match is not the parameter. */
function hasValueLeft(parts: string[], params: Record<string, unknown>): boolean {
  return parts.some((part) => Object.values(params).includes(decoded(part)));
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
