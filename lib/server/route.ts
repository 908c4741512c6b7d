import { DeskError, isDeskError } from "@/lib/events/desk-error";
import { getDesk, type Desk } from "./desk";
import { foreignHostError } from "./host-guard";
import { log } from "./log";
import { errorResponse, jsonResponse } from "./responses";

interface RouteInput {
  desk: Desk;
  query: URLSearchParams;
  params: Partial<Record<string, string>>;
}

/** Wraps every API route: guards it, and turns what it returns or throws into a response. */
export function route(handle: (input: RouteInput) => unknown) {
  return async (request: Request, context: { params: Promise<RouteInput["params"]> }): Promise<Response> => {
    const { pathname, searchParams } = new URL(request.url);
    try {
      const refusal = foreignHostError(request.headers);
      if (refusal) throw refusal;
      const answer = await handle({
        desk: await getDesk(),
        query: searchParams,
        params: await context.params,
      });
      return answer instanceof Response ? answer : jsonResponse(answer);
    } catch (error) {
      if (isDeskError(error)) {
        if (error.status >= 500) log().warn({ path: pathname, code: error.code }, error.message);
        return errorResponse(error);
      }
      log().error({ path: pathname, err: error }, "A request failed.");
      return errorResponse(
        new DeskError("internal", "Eventdesk hit a fault of its own. Its log has the details."),
      );
    }
  };
}
