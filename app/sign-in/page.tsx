import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { SignInPage } from "@/components/access/sign-in-page";
import { ssoProblem } from "@/lib/model/team/credentials";
import { currentVisit, safeReturnPath, signInChoices } from "@/lib/server/http/page";

export const metadata: Metadata = { title: "Sign in" };

export default async function Page({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const { next, error } = await searchParams;
  if (await currentVisit()) redirect(safeReturnPath(next));
  return (
    <SignInPage
      next={safeReturnPath(next)}
      ssoProblem={error ? ssoProblem(String(error)) : null}
      {...await signInChoices()}
    />
  );
}
