import { useListedProblems } from "@/components/meter-errors/use-meter-errors";
import { usePeople } from "@/components/meter-errors/use-triage";
import { useViewer } from "@/lib/client/use-viewer";
import { ME, NOBODY } from "@/lib/model/meter-errors/status";
import { foldName } from "@/lib/model/text/typed-input";

interface AssigneeChoice {
  value: string;
  label: string;
  note?: string;
}

/** Who can be assigned: people with access or, without sign-in, the names already used. */
export function useAssignees(wanted: boolean, current?: string) {
  const { signIn } = useViewer();
  const { data: people = [], error } = usePeople(wanted);
  const assigned = useListedProblems()
    .flatMap(({ assignee }) => assignee?.name ?? [])
    .concat(current ?? []);
  const names = new Map(assigned.sort().map((name) => [foldName(name), name]));
  const choices: AssigneeChoice[] = [
    ...(signIn ? [{ value: ME, label: "Me" }] : []),
    { value: NOBODY, label: "Nobody" },
    ...(signIn
      ? people.map(({ id, name, email }) => ({
          value: id,
          label: name,
          note: name === email ? undefined : email,
        }))
      : [...names.values()].map((name) => ({ value: name, label: name }))),
  ];
  const matching = (search: string) =>
    choices.filter(({ label, note = "" }) => foldName(`${label} ${note}`).includes(foldName(search)));
  return { choices, matching, error };
}
