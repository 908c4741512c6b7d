import { useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { useViewer } from "@/lib/client/use-viewer";
import { ROLES, type PasswordLink, type PersonDetail } from "@/lib/model/team/viewer";
import { capitalize } from "@/lib/model/text/plain-words";
import { Form } from "./form";
import { usePeopleChange } from "./use-access";

const WAYS = { password: "password", sso: "single sign-on" };

export function RoleOptions() {
  return ROLES.map((role) => (
    <option key={role} value={role}>
      {capitalize(role)}
    </option>
  ));
}

export function PersonRow({ person, onLink }: { person: PersonDetail; onLink(link: PasswordLink): void }) {
  const { id, name, email, role, standing, signsInWith } = person;
  const isViewer = useViewer().viewer.id === id;
  const [confirming, setConfirming] = useState(false);
  const [renaming, setRenaming] = useState(false);
  const change = usePeopleChange<PasswordLink>();
  const path = `/api/people/${id}`;
  // After changing their own role the viewer needs a new page, since this one was rendered for the old role.
  const reloadIfViewer = { onSuccess: () => isViewer && location.reload() };
  const facts = [
    name !== email && email,
    capitalize(signsInWith.map((way) => WAYS[way]).join(" and ")) || "Has not signed in yet",
    standing === "by_domain" && "Let in by their domain",
  ];
  return (
    <li aria-label={email} className="flex flex-wrap items-center gap-2 px-4 py-3 text-sm">
      <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
        <p className="font-medium">
          {name} {isViewer && <Badge>You</Badge>}
        </p>
        <p className="text-muted text-xs">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <select
        aria-label={`Role of ${email}`}
        value={role}
        onChange={({ target }) => change.mutate(["PATCH", path, { role: target.value }], reloadIfViewer)}
        className="field"
      >
        <RoleOptions />
      </select>
      <Button aria-expanded={renaming} onClick={() => setRenaming(!renaming)}>
        Rename
      </Button>
      <Button onClick={() => change.mutate(["POST", `${path}/link`], { onSuccess: onLink })}>
        Reset password
      </Button>
      <Button aria-expanded={confirming} onClick={() => setConfirming(!confirming)}>
        {confirming ? "Keep" : "Remove"}
      </Button>
      {renaming && (
        <Form
          className="grid w-full grid-cols-[minmax(0,20rem)_auto] items-end justify-start gap-2"
          onSend={(fields) =>
            change.mutate(["PATCH", path, fields], {
              onSuccess: () => (isViewer ? location.reload() : setRenaming(false)),
            })
          }
        >
          <TextField
            label={`Name of ${email}`}
            name="name"
            defaultValue={name}
            autoCapitalize="words"
            autoFocus
            required
          />
          <Button type="submit" variant="primary">
            Save
          </Button>
        </Form>
      )}
      {confirming && (
        <Notice
          className="w-full"
          action={
            <Button
              onClick={() => {
                setConfirming(false);
                change.mutate(["DELETE", path], reloadIfViewer);
              }}
            >
              Remove now
            </Button>
          }
        >
          {isViewer ? "You" : name} will be signed out at once, and kept out until added again.
        </Notice>
      )}
      {change.error && (
        <Notice tone="failure" className="w-full">
          {change.error.message}
        </Notice>
      )}
    </li>
  );
}
