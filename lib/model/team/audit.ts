interface ActionKind {
  label: string;
  /** A repeat within a few minutes, by the same person on the same subject, is not recorded again. */
  folds?: true;
}

export const AUDIT_ACTIONS = {
  "sign_in.succeeded": { label: "Signed in" },
  "sign_in.failed": { label: "Failed to sign in" },
  "sign_in.blocked": { label: "Was blocked after too many attempts", folds: true },
  "sign_in.ended": { label: "Signed out" },
  "event.opened": { label: "Opened an event", folds: true },
  "event.prefetched": { label: "Loaded an event ahead of opening it", folds: true },
  "object.opened": { label: "Opened an object", folds: true },
  "timeline.opened": { label: "Opened a timeline", folds: true },
  "export.events": { label: "Exported events" },
  "export.payload": { label: "Fetched an event's raw JSON" },
  "export.samples": { label: "Exported meter samples" },
  "triage.status_changed": { label: "Changed a problem's status" },
  "triage.assigned": { label: "Assigned a problem" },
  "triage.noted": { label: "Added a note to a problem" },
  "archive.imported": { label: "Imported events" },
  "archive.erased": { label: "Erased a customer" },
  "archive.backed_up": { label: "Made a backup" },
  "archive.restored": { label: "Restored a backup" },
  "archive.moved": { label: "Moved the database" },
  "archive.rebuilt": { label: "Rebuilt the archive from its payloads" },
  "archive.retention_changed": { label: "Changed how long events are kept" },
  "archive.pruned": { label: "Deleted events past the retention" },
  "archive.account_erased": { label: "Erased an account's events" },
  "view.alerts_changed": { label: "Turned a view's alerts on or off" },
  "token.added": { label: "Made a token" },
  "token.removed": { label: "Removed a token" },
  "person.added": { label: "Added a person" },
  "person.role_changed": { label: "Changed a role" },
  "person.renamed": { label: "Changed a name" },
  "person.removed": { label: "Removed a person" },
  "person.link_issued": { label: "Made a password link" },
  "person.password_set": { label: "Set a password" },
} satisfies Record<string, ActionKind>;

export type AuditAction = keyof typeof AUDIT_ACTIONS;

export interface AuditEntry {
  id: number;
  at: string;
  actor: { id: string | null; name: string };
  action: string;
  subject: string;
}

export interface AuditPage {
  data: AuditEntry[];
  nextCursor: string | null;
}

export function isAuditAction(name: string): name is AuditAction {
  return Object.hasOwn(AUDIT_ACTIONS, name);
}
