"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useMemo, type ReactNode } from "react";
import type { Seed } from "@/lib/client/api/seed";
import { cameByHistory } from "@/lib/client/url/history-move";
import { parseJson } from "@/lib/model/json";

/** Puts the server's answers in the cache before its children render. Back keeps what was read since. */
export function Seeded({ seeds, children }: { seeds: Seed[]; children: ReactNode }) {
  const client = useQueryClient();
  useMemo(() => {
    const unknown = seeds.filter(({ queryKey }) => !cameByHistory() || !client.getQueryData(queryKey));
    return unknown.map(({ queryKey, json, stale }) =>
      client.setQueryData(queryKey, parseJson(json), stale ? { updatedAt: 1 } : {}),
    );
  }, [client, seeds]);
  return children;
}
