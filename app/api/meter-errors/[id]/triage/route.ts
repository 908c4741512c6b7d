import { problemId } from "@/lib/meter-errors/problem-id";
import { parseProblem } from "@/lib/server/query";
import { route } from "@/lib/server/route";
import { findAssignee, triageRequest } from "@/lib/team/triage-request";

export const GET = route(({ params, desk }) =>
  desk.team.board.record(problemId(parseProblem(params.id, desk.catalog))),
);

export const POST = route(async ({ params, desk, viewer, body, audit }) => {
  const id = problemId(parseProblem(params.id, desk.catalog));
  const { assignee: typed, ...change } = await body(triageRequest);
  const assignee = typed === undefined ? typed : findAssignee(typed, viewer, await desk.people.list());
  for (const { kind, text } of await desk.team.board.change(id, viewer.name, { ...change, assignee })) {
    if (kind === "note") void audit("triage.noted", id);
    else if (kind === "assigned") void audit("triage.assigned", `${id} to ${text ?? "nobody"}`);
    else void audit("triage.status_changed", `${id} to ${kind}`);
  }
  return desk.team.board.record(id);
});
