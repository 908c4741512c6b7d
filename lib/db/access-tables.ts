import type { ColumnType, Generated } from "kysely";
import type { Role, Standing } from "@/lib/model/team/viewer";

/** Written and compared as ISO 8601, which both databases take. They read it back differently. */
type Moment = ColumnType<string, string, string>;

interface AuthRow {
  id: string;
  createdAt: Moment;
  updatedAt: Moment;
}

/** Of better-auth's tables, only the columns that our own queries use. */
export interface AccessTables {
  people: AuthRow & { name: string; email: string; emailVerified: boolean; role: Role; standing: Standing };
  sessions: AuthRow & { userId: string; token: string; expiresAt: Moment };
  credentials: AuthRow & { userId: string; accountId: string; providerId: string; password: string | null };
  password_links: { person: string; hash: string; expires_ms: number };
  tokens: {
    id: Generated<number>;
    name: string;
    folded_name: string;
    hash: string;
    created_ms: number;
    used_ms: number | null;
  };
  sign_in_attempts: { name: string; attempts: number; until_ms: number };
  audit: {
    id: Generated<number>;
    at_ms: number;
    actor_id: string | null;
    actor_name: string;
    action: string;
    subject: string;
  };
}
