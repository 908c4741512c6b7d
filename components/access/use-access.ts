import {
  keepPreviousData,
  useInfiniteQuery,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { fetchJson, sendJson } from "@/lib/client/api/api";
import type { AuditPage } from "@/lib/model/team/audit";
import type { Token } from "@/lib/model/team/token";
import type { PersonDetail } from "@/lib/model/team/viewer";

export function usePeopleDetails() {
  return useQuery({
    queryKey: ["people", "details"],
    queryFn: async ({ signal }) =>
      (await fetchJson<{ data: PersonDetail[] }>("/api/people/details", signal)).data,
  });
}

export function useTokens() {
  return useQuery({
    queryKey: ["people", "tokens"],
    queryFn: async ({ signal }) => (await fetchJson<{ data: Token[] }>("/api/tokens", signal)).data,
  });
}

/** Any change on the People page. */
export function usePeopleChange<Answer>() {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (call: Parameters<typeof sendJson>) => sendJson<Answer>(...call),
    onSettled: () => client.invalidateQueries({ queryKey: ["people"] }),
  });
}

export function useAuditLog(query: string) {
  return useInfiniteQuery({
    queryKey: ["audit", query],
    queryFn: ({ pageParam, signal }) =>
      fetchJson<AuditPage>(`/api/audit?${query}&cursor=${pageParam}`, signal),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    placeholderData: keepPreviousData,
  });
}

/** Posts to a sign-in route, then loads a whole page, so that nothing held for the last viewer stays in memory. */
export function useSessionChange<Answer>(path: string, destination: (answer: Answer) => string) {
  return useMutation({
    mutationFn: (body: object) => sendJson<Answer>("POST", `/api/auth/${path}`, body),
    onSuccess: (answer) => location.assign(destination(answer)),
  });
}
