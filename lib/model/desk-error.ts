const STATUS_BY_CODE = {
  invalid_parameter: 400,
  cursor_expired: 400,
  not_fetchable: 400,
  bad_signature: 400,
  not_an_event: 400,
  link_expired: 400,
  signed_out: 401,
  wrong_password: 401,
  bad_token: 401,
  admins_only: 403,
  read_only: 403,
  foreign_host: 403,
  cross_site: 403,
  not_found: 404,
  archive_off: 409,
  alerts_off: 409,
  sign_in_off: 409,
  already_added: 409,
  last_admin: 409,
  changed_meanwhile: 409,
  name_taken: 409,
  too_large: 413,
  too_many_attempts: 429,
  caller_gone: 499,
  internal: 500,
  incomplete: 502,
  sso_unreachable: 502,
  provider_key_rejected: 502,
  provider_permission: 502,
  provider_refused: 502,
  provider_bad_response: 502,
  provider_unreachable: 502,
  provider_error: 502,
  provider_rate_limited: 503,
  provider_unavailable: 503,
  database_unavailable: 503,
  not_started: 503,
  search_too_slow: 503,
  sync_stalled: 503,
  wrong_account: 503,
  provider_timeout: 504,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

/** A failure whose message is written for the person at the screen, and safe to show. */
export class DeskError extends Error {
  override readonly name = "DeskError";
  readonly status: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.status = STATUS_BY_CODE[code];
  }
}

// By name, because Next bundles this file more than once and `instanceof` would miss the other copies.
export function isDeskError(error: unknown, code?: ErrorCode): error is DeskError {
  return (
    error instanceof Error && error.name === "DeskError" && (!code || (error as DeskError).code === code)
  );
}

export function invalidParameter(name: string, problem: string): DeskError {
  return new DeskError("invalid_parameter", `The parameter "${name}" ${problem}`);
}
