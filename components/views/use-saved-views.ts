import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { fetchJson, sendJson } from "@/lib/client/api/api";
import type { SavedView } from "@/lib/model/team/saved-view";

const queryKey = ["views"];

export function useSavedViews(enabled = true) {
  return useQuery({
    queryKey,
    enabled,
    queryFn: async ({ signal }) => (await fetchJson<{ data: SavedView[] }>("/api/views", signal)).data,
  });
}

/** Saves a new view or, given an id, changes or deletes one. It settles once the list is up to date. */
export function useViewChange(method: "POST" | "PATCH" | "DELETE", id?: number | null) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (body: Partial<Omit<SavedView, "alerts"> & { alerts: boolean }> | undefined) =>
      sendJson<SavedView>(method, id ? `/api/views/${id}` : "/api/views", body),
    onSuccess: () => client.invalidateQueries({ queryKey }),
    networkMode: "always",
  });
}
