import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { SignInPage } from "@/components/access/sign-in-page";
import { returnPath } from "@/lib/model/pages/return-path";
import { ssoProblem } from "@/lib/model/team/credentials";
import { currentVisit, signInChoices } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "Sign in" };

export default async function Page({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const { next, error } = await searchParams;
  if (await currentVisit()) redirect(returnPath(next));
  return (
    <SignInPage
      next={returnPath(next)}
      ssoProblem={error ? ssoProblem(String(error)) : null}
      {...await signInChoices()}
    />
  );
}
