"use client";

import { useState } from "react";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { FailedState, Skeleton } from "@/components/ui/states";
import { useViewer } from "@/lib/client/use-viewer";
import type { PasswordLink } from "@/lib/model/team/viewer";
import { Form } from "./form";
import { LinkNotice } from "./link-notice";
import { PersonRow, RoleOptions } from "./person-row";
import { TokenList } from "./token-list";
import { usePeopleChange, usePeopleDetails } from "./use-access";

export function PeoplePage() {
  const { signIn } = useViewer();
  const { data: people, error, refetch } = usePeopleDetails();
  const add = usePeopleChange<PasswordLink>();
  const [link, setLink] = useState<PasswordLink | null>(null);
  const removed = people?.filter(({ standing }) => standing === "removed") ?? [];
  return (
    <div className="mx-auto grid w-full max-w-4xl grid-cols-1 gap-4 px-4 py-5 sm:px-5">
      <div>
        <h1 className="text-lg font-semibold">People</h1>
        <p className="text-muted text-sm">
          Members read, triage, save views and export. Admins also manage people and read the audit log.
        </p>
      </div>
      {!signIn && (
        <Notice>
          Sign-in is off, so nobody else can reach Eventdesk. To turn it on, set{" "}
          <code className="text-xs">EVENTDESK_URL</code> and restart.
        </Notice>
      )}
      <Form
        aria-label="Add a person"
        className="bg-subtle grid items-end gap-3 rounded-lg border p-4 sm:grid-cols-[3fr_2fr_8rem_auto]"
        onSend={(fields, form) =>
          add.isPending ||
          add.mutate(["POST", "/api/people", fields], {
            onSuccess(made) {
              setLink(made);
              form.reset();
            },
          })
        }
      >
        <TextField label="Email" name="email" inputMode="email" required />
        <TextField label="Name (optional)" name="name" autoCapitalize="words" />
        <SelectField label="Role" name="role">
          <RoleOptions />
        </SelectField>
        <Button type="submit" variant="primary">
          Add person
        </Button>
      </Form>
      {add.error && <Notice tone="failure">{add.error.message}</Notice>}
      {link && !removed.some(({ email }) => email === link.email) && (
        <LinkNotice key={link.url} link={link} />
      )}
      {error ? (
        <FailedState title="The people could not be loaded" error={error} onRetry={refetch} />
      ) : people ? (
        <ul aria-label="People" className="divide-y rounded-lg border empty:hidden">
          {people
            .filter((person) => !removed.includes(person))
            .map((person) => (
              <PersonRow key={person.id} person={person} onLink={setLink} />
            ))}
        </ul>
      ) : (
        <Skeleton className="h-32" />
      )}
      {removed.length > 0 && (
        <p className="text-muted text-xs wrap-anywhere">
          Removed, and kept out until added again: {removed.map(({ email }) => email).join(", ")}
        </p>
      )}
      <TokenList />
    </div>
  );
}
