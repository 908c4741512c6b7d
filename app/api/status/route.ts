import { route } from "@/lib/server/route";

export const GET = route(
  { summary: "The sources and the archive", query: ["watching"] },
  ({ query, desk }) => {
    if (query.get("watching") === "1") desk.archive?.syncer.notice("looking");
    return desk.status();
  },
);
