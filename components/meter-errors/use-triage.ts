import { useMutation, useQuery, useQueryClient, type QueryClient } from "@tanstack/react-query";
import { fetchJson, sendJson } from "@/lib/client/api/api";
import { ATTENTION_KEY } from "@/lib/client/api/query-cache";
import { useTabInUse } from "@/lib/client/use-tab-in-use";
import { useViewer } from "@/lib/client/use-viewer";
import type { Attention, TriageRecord, TriageState } from "@/lib/model/meter-errors/status";
import type { MeterOverview } from "@/lib/model/meter-errors/triage";
import type { Person } from "@/lib/model/team/viewer";
import { METER_KEY, OVERVIEWS } from "./use-meter-errors";

const POLL_MS = 20_000;

const pathOf = (id: string) => `/api/meter-errors/${encodeURIComponent(id)}/triage`;
const keyOf = (id: string) => [METER_KEY, "triage", id];

/** How many problems need attention, and whether alerts are failing. It costs no provider read. */
export function useNeedsAttention(): Attention | undefined {
  return useQuery({
    queryKey: ATTENTION_KEY,
    queryFn: ({ signal }) => fetchJson<Attention>("/api/meter-errors/attention", signal),
    enabled: useTabInUse(),
    staleTime: POLL_MS,
    refetchInterval: POLL_MS,
  }).data;
}

export function useTriageRecord(id: string) {
  const client = useQueryClient();
  return useQuery({
    queryKey: keyOf(id),
    queryFn: async ({ signal }) => showInLists(client, id, await fetchJson<TriageRecord>(pathOf(id), signal)),
    refetchInterval: useTabInUse() && POLL_MS,
  });
}

type Change = Partial<Pick<TriageState, "status" | "statusVersion"> & { assignee: string; note: string }>;

export function useTriageChange(id: string) {
  const client = useQueryClient();
  const queryKey = keyOf(id);
  return useMutation({
    mutationFn: (change: Change) => sendJson<TriageRecord>("POST", pathOf(id), change),
    async onSuccess(record) {
      await client.cancelQueries({ queryKey });
      client.setQueryData(queryKey, showInLists(client, id, record));
    },
    onError: () => client.invalidateQueries({ queryKey }),
    networkMode: "always",
  });
}

/** Updates cached rows, since loading a list again can cost a scan. Only lists that filter on triage are reloaded. */
function showInLists(client: QueryClient, id: string, record: TriageRecord): TriageRecord {
  const { status, statusVersion, resolvedAt, assignee } = record;
  const state: TriageState = { status, statusVersion, resolvedAt, assignee };
  for (const [key, list] of client.getQueriesData<MeterOverview>(OVERVIEWS)) {
    const row = list?.problems.find((problem) => problem.id === id);
    if (!list || !row || sameState(row, state)) continue;
    const problems = list.problems.map((own) => (own === row ? { ...row, ...state } : own));
    client.setQueryData(key, { ...list, problems }, { updatedAt: client.getQueryState(key)?.dataUpdatedAt });
  }
  const before = client.getQueryData<TriageRecord>(keyOf(id));
  if (before && !sameState(before, state)) {
    void client.invalidateQueries({ queryKey: ATTENTION_KEY });
    void client.invalidateQueries({
      ...OVERVIEWS,
      predicate: ({ queryKey }) => /[?&](status|assignee)=/.test(String(queryKey.at(-1))),
    });
  }
  return record;
}

function sameState(a: TriageState, b: TriageState): boolean {
  return a.statusVersion === b.statusVersion && JSON.stringify(a.assignee) === JSON.stringify(b.assignee);
}

/** Those who can be assigned. Without sign-in there is no such list. */
export function usePeople(wanted = true) {
  return useQuery({
    queryKey: ["assignable"],
    queryFn: async ({ signal }) => (await fetchJson<{ data: Person[] }>("/api/people", signal)).data,
    enabled: useViewer().signIn && wanted,
  });
}
