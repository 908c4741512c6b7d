export const ROLES = ["member", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** Who is asking. */
export interface Viewer {
  /** Null only when sign-in is off. */
  id: string | null;
  name: string;
  role: Role;
}

export const LOCAL_VIEWER: Viewer = { id: null, name: "Local user", role: "admin" };
export const NO_VIEWER: Viewer = { id: null, name: "Not signed in", role: "member" };

/** Someone `by_domain` was never added, and is let in only while their email's domain is allowed. */
export type Standing = "added" | "by_domain" | "removed";

export interface Person {
  id: string;
  name: string;
  email: string;
}

/** A person as admins see them. */
export interface PersonDetail extends Person {
  role: Role;
  standing: Standing;
  signsInWith: ("password" | "sso")[];
}

export interface PasswordLink {
  email: string;
  url: string;
  expires: string;
}
