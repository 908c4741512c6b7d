import { v1Event } from "@/lib/demo/samples";

export const minutesAgo = (minutes: number) => Date.now() - minutes * 60_000;

/** `evt_n0`, `evt_n1` and so on, a minute apart and newest first. */
export const history = (count: number) =>
  Array.from({ length: count }, (_, age) => v1Event({ id: `evt_n${age}`, createdMs: minutesAgo(age + 1) }));
