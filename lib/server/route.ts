import type { ZodType } from "zod";
import type { AuditAction } from "@/lib/events/audit";
import { DeskError } from "@/lib/events/desk-error";
import type { Role, Viewer } from "@/lib/events/viewer";
import { getDesk, type Desk } from "./desk";
import { reportFault } from "./faults";
import { crossSiteError } from "./host-guard";
import { readJsonBody } from "./json-body";
import { log } from "./log";
import { errorResponse, jsonResponse } from "./responses";

interface OpenInput {
  desk: Desk;
  request: Request;
  query: URLSearchParams;
  params: Partial<Record<string, string>>;
  body<Value>(schema: ZodType<Value>): Promise<Value>;
}

interface RouteInput extends OpenInput {
  viewer: Viewer;
  /** Never rejects, so there is no need to wait for it. */
  audit(action: AuditAction, subject: string): Promise<void>;
}

type Handler = (request: Request, context: { params: Promise<OpenInput["params"]> }) => Promise<Response>;

/**
 * Wraps every API route: checks who is asking, and turns what it returns or throws into a response. An `open` route
 * needs no sign-in, and must find out for itself who is calling.
 */
export function route(handle: (input: RouteInput) => unknown, options?: { role: Role }): Handler;
export function route(handle: (input: OpenInput) => unknown, options: { open: true }): Handler;
export function route(
  handle: (input: RouteInput) => unknown,
  options: { open?: true; role?: Role } = {},
): Handler {
  return async (request, context) => {
    const { pathname, searchParams } = new URL(request.url);
    try {
      const desk = await getDesk().catch(notStarted);
      const refusal = crossSiteError(request, desk.url);
      if (refusal) throw refusal;
      const input: OpenInput = {
        desk,
        request,
        query: searchParams,
        params: await context.params,
        body: (schema) => readJsonBody(request, schema),
      };
      const answer = await handle(options.open ? (input as RouteInput) : await admit(input, options.role));
      return answer instanceof Response ? answer : jsonResponse(answer === undefined ? {} : answer);
    } catch (error) {
      return errorResponse(reportFault(error, pathname));
    }
  };
}

async function admit(input: OpenInput, role?: Role): Promise<RouteInput> {
  const { desk, request } = input;
  const viewer = await desk.viewer(request.headers);
  if (!viewer) throw new DeskError("signed_out", "Sign in to use Eventdesk.");
  if (role === "admin" && viewer.role !== role)
    throw new DeskError("admins_only", "Only an admin can do this.");
  return { ...input, viewer, audit: (action, subject) => desk.audit.record(viewer, action, subject) };
}

// Our launcher stops instead, but a bare `next start` serves before the desk is open.
function notStarted({ message }: Error): never {
  log().error(message);
  throw new DeskError(
    "not_started",
    "Eventdesk could not start. Its log names the setting or database to look at.",
  );
}
