/** Kept in cookies, so that the server's HTML already agrees with them. */
export const PREFERENCE_COOKIES = {
  zone: "eventdesk-zone",
  browserZone: "eventdesk-browser-zone",
  theme: "eventdesk-theme",
  hiddenColumns: "eventdesk-hidden-columns",
};

export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export const PREFERENCE_RULES = `Path=/; Max-Age=${365 * 86_400}; SameSite=Lax`;

export function savePreference(name: keyof typeof PREFERENCE_COOKIES, value: string): void {
  document.cookie = `${PREFERENCE_COOKIES[name]}=${encodeURIComponent(value)}; ${PREFERENCE_RULES}`;
}
