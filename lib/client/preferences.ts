/** Kept in cookies, so that the server's HTML already agrees with them. */
export const PREFERENCE_COOKIES = {
  zone: "eventdesk-zone",
  theme: "eventdesk-theme",
  hiddenColumns: "eventdesk-hidden-columns",
};

export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

const YEAR_SECONDS = 365 * 86_400;

export function savePreference(name: keyof typeof PREFERENCE_COOKIES, value: string): void {
  document.cookie = `${PREFERENCE_COOKIES[name]}=${encodeURIComponent(value)}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
}
