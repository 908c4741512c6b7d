import { problemId } from "@/lib/model/meter-errors/problem-id";
import { parseProblem } from "@/lib/server/http/query";
import { route } from "@/lib/server/http/route";
import { findAssignee, triageRequest } from "@/lib/team/triage-request";

export const GET = route({ summary: "A problem's status, assignee and activity" }, ({ params, desk }) =>
  desk.team.board.record(problemId(parseProblem(params.id, desk.catalog))),
);

export const POST = route(
  { summary: "Change a problem's status or assignee, or add a note", body: triageRequest },
  async ({ params, desk, viewer, body, audit }) => {
    const id = problemId(parseProblem(params.id, desk.catalog));
    const { assignee: typed, ...change } = body;
    const assignee = typed === undefined ? typed : findAssignee(typed, viewer, await desk.people.list());
    for (const { kind, text } of await desk.team.board.change(id, viewer.name, { ...change, assignee })) {
      if (kind === "note") void audit("triage.noted", id);
      else if (kind === "assigned") void audit("triage.assigned", `${id} to ${text ?? "nobody"}`);
      else void audit("triage.status_changed", `${id} to ${kind}`);
    }
    return desk.team.board.record(id);
  },
);
