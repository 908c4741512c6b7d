import { DeskError } from "@/lib/model/desk-error";
import { route } from "@/lib/server/http/route";

export const GET = route({ summary: "No such route" }, () => {
  throw new DeskError("not_found", "There is no such API route.");
});
