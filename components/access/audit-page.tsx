"use client";

import { ScrollText } from "lucide-react";
import { parseAsNativeArrayOf, parseAsString, useQueryStates } from "nuqs";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { EmptyState, FailedState, Skeleton } from "@/components/ui/states";
import { Time } from "@/components/ui/time";
import { useTimeZone } from "@/lib/client/use-time-zone";
import { AUDIT_ACTIONS, isAuditAction, type AuditEntry } from "@/lib/model/team/audit";
import { Form } from "./form";
import { useAuditLog, usePeopleDetails } from "./use-access";

// nuqs shares a new value between hooks without parsing it again, and `useView` expects lists, so these are lists too.
const LIST = parseAsNativeArrayOf(parseAsString);
const FILTERS = { person: LIST, action: LIST, q: LIST, from: LIST, to: LIST };
const CELL = "sm:py-2 sm:pr-4 align-baseline";

export function AuditPage() {
  const { zone } = useTimeZone();
  const [lists, setLists] = useQueryStates(FILTERS, { history: "push" });
  const filters = Object.fromEntries(Object.entries(lists).map(([name, [value = ""]]) => [name, value]));
  const query = new URLSearchParams([...Object.entries(filters).filter(([, value]) => value), ["tz", zone]]);
  const log = useAuditLog(query.toString());
  const people = usePeopleDetails().data ?? [];
  const entries = log.data?.pages.flatMap((page) => page.data);
  const typed = (name: "q" | "from" | "to") => ({ name, defaultValue: filters[name] });
  const picked = (name: "person" | "action") => ({
    name,
    value: filters[name],
    onChange: ({ target }: { target: HTMLSelectElement }) => target.form?.requestSubmit(),
  });
  return (
    <div className="mx-auto grid w-full max-w-6xl grid-cols-1 gap-4 px-4 py-5 sm:px-5">
      <h1 className="text-lg font-semibold">Audit log</h1>
      <Form
        role="search"
        className="grid grid-cols-2 items-end gap-3 lg:grid-cols-[2fr_2fr_1fr_1fr_2fr_auto]"
        onSend={(fields) =>
          setLists(
            Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ? [value] : null])),
          )
        }
      >
        <SelectField label="Who" {...picked("person")}>
          <option value="">Anyone</option>
          {people.map(({ id, email }) => (
            <option key={id} value={id}>
              {email}
            </option>
          ))}
        </SelectField>
        <SelectField label="Did" {...picked("action")}>
          <option value="">Anything</option>
          {Object.entries(AUDIT_ACTIONS).map(([action, { label }]) => (
            <option key={action} value={action}>
              {label}
            </option>
          ))}
        </SelectField>
        <TextField key={`from ${filters.from}`} label="From" placeholder="Date or 24h" {...typed("from")} />
        <TextField key={`to ${filters.to}`} label="Before" placeholder="Date" {...typed("to")} />
        <TextField key={`q ${filters.q}`} label="Subject" placeholder="An id or an email" {...typed("q")} />
        <Button type="submit">Filter</Button>
      </Form>
      {!entries ? (
        log.error ? (
          <FailedState title="The audit log could not be loaded" error={log.error} onRetry={log.refetch} />
        ) : (
          <Skeleton className="h-64" />
        )
      ) : entries.length === 0 ? (
        <EmptyState icon={ScrollText} title="No entries match" />
      ) : (
        <AuditTable entries={entries} />
      )}
      {entries && log.error && <Notice tone="failure">{log.error.message}</Notice>}
      {log.hasNextPage && (
        <Button className="justify-self-center" onClick={() => log.isFetching || log.fetchNextPage()}>
          Show older entries
        </Button>
      )}
    </div>
  );
}

function AuditTable({ entries }: { entries: AuditEntry[] }) {
  return (
    <table aria-label="Audit log" className="w-full text-left text-sm wrap-anywhere">
      <thead className="text-muted border-b text-xs max-sm:sr-only">
        <tr>
          {["When", "Who", "Did", "Subject"].map((title) => (
            <th key={title} className={`${CELL} font-medium`}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {entries.map(({ id, at, actor, action, subject }) => (
          <tr key={id} className="border-b max-sm:grid max-sm:py-2">
            <td className={`${CELL} text-muted whitespace-nowrap tabular-nums`}>
              <Time iso={at} />
            </td>
            <td className={`${CELL} font-medium sm:w-1/5`}>{actor.name}</td>
            <td className={`${CELL} sm:w-1/4`}>
              {isAuditAction(action) ? AUDIT_ACTIONS[action].label : action}
            </td>
            <td className={`${CELL} font-mono text-xs sm:w-2/5`}>{subject}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
