export const SECTIONS = [
  { path: "/events", label: "Events" },
  { path: "/meter-errors", label: "Meter errors" },
  { path: "/status", label: "Status" },
];

export const ADMIN_PAGES = [
  { path: "/people", label: "People" },
  { path: "/audit", label: "Audit log" },
];
