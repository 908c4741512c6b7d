import { DeskError } from "@/lib/model/desk-error";
import { withOwnNames } from "@/lib/model/search/filter";
import { unknownParameterWarnings } from "@/lib/model/search/unknown-parameters";
import type { AuditAction } from "@/lib/model/team/audit";
import { NO_VIEWER, type Viewer } from "@/lib/model/team/viewer";
import { RULES } from "@/lib/providers/registry";
import { getDesk, type Desk } from "@/lib/server/desk";
import { reportFault } from "@/lib/server/faults";
import { log } from "@/lib/server/log";
import { admit } from "./admit";
import { crossSiteError } from "./host-guard";
import { readJsonBody } from "./json-body";
import { answerResponse, errorResponse } from "./responses";
import { routeLabel } from "./route-label";
import type { RouteSpec } from "./route-spec";

interface OpenInput<Body> {
  desk: Desk;
  request: Request;
  /** Under our own names, unless the route is open. */
  query: URLSearchParams;
  params: Partial<Record<string, string>>;
  body: Body;
}

interface RouteInput<Body> extends OpenInput<Body> {
  viewer: Viewer;
  /** Never rejects, so there is no need to wait for it. */
  audit(action: AuditAction, subject: string): Promise<void>;
}

interface Route<Answer> {
  (request: Request, context: { params: Promise<object> }): Promise<Response>;
  spec: RouteSpec;
  /** Never set. The OpenAPI document takes the answer's schema from this type. */
  answer?: Answer;
}

/** Wraps every API route: checks who is asking and what they sent, and makes a response of what it returns or throws. */
export function route<Body, Answer>(
  spec: RouteSpec<Body> & { open?: never },
  handle: (input: RouteInput<Body>) => Answer,
): Route<Awaited<Answer>>;
export function route<Body, Answer>(
  spec: RouteSpec<Body> & { open: true },
  handle: (input: OpenInput<Body>) => Answer,
): Route<Awaited<Answer>>;
export function route(spec: RouteSpec, handle: (input: RouteInput<unknown>) => unknown): Route<unknown> {
  async function answer(desk: Desk, request: Request, params: OpenInput<unknown>["params"]) {
    const { searchParams } = new URL(request.url);
    const refusal = crossSiteError(request, desk.url);
    if (refusal) throw refusal;
    const viewer = spec.open ? NO_VIEWER : await admit(desk, request, spec);
    const input: RouteInput<unknown> = {
      desk,
      request,
      query: spec.open ? searchParams : withOwnNames(searchParams),
      params,
      body: spec.body && (await readJsonBody(request, spec.body)),
      viewer,
      audit: (action, subject) => desk.audit.record(viewer, action, subject),
    };
    const work = () => handle(input);
    const result = await (desk.archive ? desk.archive.searches.whileWanted(request.signal, work) : work());
    // Open routes are called by providers and probes, which add parameters of their own.
    const warnings = spec.open ? [] : unknownParameterWarnings(searchParams, spec.query ?? [], RULES.text);
    return answerResponse(result, warnings);
  }

  async function respond(...[request, context]: Parameters<Route<unknown>>) {
    const startMs = performance.now();
    const params = ((await context.params) ?? {}) as OpenInput<unknown>["params"];
    const label = routeLabel(new URL(request.url).pathname, params);
    const failed = (error: unknown) => errorResponse(reportFault(error, label));
    const desk = await getDesk().catch(notStarted).catch(failed);
    if (desk instanceof Response) return desk;
    const response = await answer(desk, request, params).catch(failed);
    desk.metrics.countRequest(label, request.method, response.status, startMs);
    return response;
  }
  return Object.assign(respond, { spec });
}

// Our launcher stops instead, but a bare `next start` serves before the desk is open.
function notStarted({ message }: Error): never {
  log().error(message);
  throw new DeskError(
    "not_started",
    "Eventdesk could not start. Its log names the setting or database to look at.",
  );
}
