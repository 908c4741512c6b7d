import { route } from "@/lib/server/http/route";

export const GET = route(
  { summary: "The sources and the archive", query: ["watching", "following"] },
  ({ query, desk }) => {
    if (query.get("watching") === "1") desk.archive?.syncer.notice("looking");
    if (query.get("following") === "1") desk.archive?.syncer.notice("following");
    return desk.status();
  },
);
