"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { useSyncExternalStore } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { Skeleton } from "@/components/ui/states";
import { sendJson } from "@/lib/client/api/api";
import { SIGN_IN_PAGE } from "@/lib/model/pages/return-path";
import { PASSWORD_LENGTH } from "@/lib/model/team/credentials";
import { Form } from "./form";
import { SignInLayout } from "./sign-in-layout";
import { useSessionChange } from "./use-access";

function onHashChange(notify: () => void) {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}

export function SetPasswordPage() {
  const token = useSyncExternalStore(
    onHashChange,
    () => location.hash.slice(1),
    () => null,
  );
  const link = useQuery({
    queryKey: ["link", token],
    queryFn:
      token === null ? skipToken : () => sendJson<{ email: string }>("POST", "/api/auth/link", { token }),
  });
  const save = useSessionChange("set-password", () => "/events");
  return (
    <SignInLayout title="Choose a password">
      {link.data ? (
        <Form
          className="grid gap-3"
          onSend={({ password }) => save.isPending || save.isSuccess || save.mutate({ token, password })}
        >
          {save.error && <Notice tone="failure">{save.error.message}</Notice>}
          <TextField label="Email" value={link.data.email} autoComplete="username" readOnly />
          <TextField
            label={`New password, ${PASSWORD_LENGTH.min} characters or more`}
            name="password"
            type="password"
            autoComplete="new-password"
            minLength={PASSWORD_LENGTH.min}
            autoFocus
            required
          />
          <Button type="submit" variant="primary" className="mt-1">
            {save.isPending ? "Saving…" : "Save and sign in"}
          </Button>
        </Form>
      ) : link.error ? (
        <>
          <Notice tone="failure">{link.error.message}</Notice>
          <a href={SIGN_IN_PAGE} className={buttonClass()}>
            Go to sign-in
          </a>
        </>
      ) : (
        <Skeleton className="h-40" />
      )}
    </SignInLayout>
  );
}
