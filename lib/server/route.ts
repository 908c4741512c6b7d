import type { ZodType } from "zod";
import type { AuditAction } from "@/lib/events/audit";
import { DeskError } from "@/lib/events/desk-error";
import { LOCAL_VIEWER, type Role, type Viewer } from "@/lib/events/viewer";
import { getDesk, type Desk } from "./desk";
import { reportFault } from "./faults";
import { crossSiteError, foreignHostError } from "./host-guard";
import { readJsonBody } from "./json-body";
import { log } from "./log";
import { errorResponse, jsonResponse } from "./responses";

interface RouteInput {
  desk: Desk;
  request: Request;
  query: URLSearchParams;
  params: Partial<Record<string, string>>;
  body<Value>(schema: ZodType<Value>): Promise<Value>;
  viewer: Viewer;
  /** Never rejects, so there is no need to wait for it. */
  audit(action: AuditAction, subject: string): Promise<void>;
}

/**
 * Wraps every API route: guards it, and turns what it returns or throws into a response. An `open` route has no
 * guard, and must find out for itself who is calling.
 */
export function route(
  handle: (input: RouteInput) => unknown,
  { open = false, role = "member" as Role } = {},
) {
  return async (request: Request, context: { params: Promise<RouteInput["params"]> }): Promise<Response> => {
    const { pathname, searchParams } = new URL(request.url);
    try {
      const refusal = !open && (foreignHostError(request.headers) ?? crossSiteError(request));
      if (refusal) throw refusal;
      const desk = await getDesk().catch(notStarted);
      const viewer = LOCAL_VIEWER;
      if (role === "admin" && viewer.role !== role)
        throw new DeskError("admins_only", "Only an admin can do this.");
      const answer = await handle({
        desk,
        viewer,
        audit: (action, subject) => desk.audit.record(viewer, action, subject),
        body: (schema) => readJsonBody(request, schema),
        request,
        query: searchParams,
        params: await context.params,
      });
      return answer instanceof Response ? answer : jsonResponse(answer);
    } catch (error) {
      return errorResponse(reportFault(error, pathname));
    }
  };
}

// Our launcher stops instead, but a bare `next start` serves before the desk is open.
function notStarted({ message }: Error): never {
  log().error(message);
  throw new DeskError(
    "not_started",
    "Eventdesk could not start. Its log names the setting or database to look at.",
  );
}
