/** A read-only token, as admins see it. */
export interface Token {
  name: string;
  created: string;
  /** To the minute. */
  lastUsed: string | null;
}

/** A token just made. Its `secret` is never given again. */
export interface NewToken {
  name: string;
  secret: string;
}
