"use client";

import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/form-fields";
import { Notice } from "@/components/ui/notice";
import { Form } from "./form";
import { SignInLayout } from "./sign-in-layout";
import { useSessionChange } from "./use-access";

interface SignInPageProps {
  next: string;
  sso: boolean;
  nobodyYet: boolean;
  ssoProblem: string | null;
}

export function SignInPage({ next, sso, nobodyYet, ssoProblem }: SignInPageProps) {
  // The browser carries a link's "#" part through the redirect, and the server never sees it.
  const target = () => next + location.hash;
  const password = useSessionChange("sign-in", target);
  const provider = useSessionChange<{ url: string }>("sso", ({ url }) => url);
  const latest = provider.submittedAt > password.submittedAt ? provider : password;
  const problem = latest.isIdle ? ssoProblem : latest.error?.message;
  return (
    <SignInLayout title="Sign in">
      {nobodyYet && (
        <Notice tone="neutral">
          Nobody has been added yet. On the server, run{" "}
          <code className="text-xs">npx eventdesk user add EMAIL --role admin</code> and open the link that it
          prints.
        </Notice>
      )}
      {problem && <Notice tone="failure">{problem}</Notice>}
      {sso && (
        <>
          <Button
            variant="primary"
            disabled={provider.isPending}
            onClick={() => provider.mutate({ next: target() })}
          >
            Continue with single sign-on
          </Button>
          <p className="text-muted flex items-center gap-3 text-xs before:border-line after:border-line before:flex-1 before:border-t after:flex-1 after:border-t">
            or
          </p>
        </>
      )}
      <Form className="grid gap-3" onSend={(fields) => password.isPending || password.mutate(fields)}>
        <TextField
          label="Email"
          name="email"
          inputMode="email"
          autoComplete="username"
          autoFocus={!sso}
          required
        />
        <TextField
          label="Password"
          name="password"
          type="password"
          autoComplete="current-password"
          required
        />
        <Button type="submit" variant={sso ? "plain" : "primary"} className="mt-1">
          {password.isPending ? "Signing in…" : "Sign in"}
        </Button>
      </Form>
      <p className="text-muted text-xs">Forgot your password? Ask an admin for a new link.</p>
    </SignInLayout>
  );
}
