import type { Metadata } from "next";
import { ProblemPage } from "@/components/meter-errors/problem/problem-page";
import { parseProblemId } from "@/lib/model/meter-errors/problem-id";
import { codeTitle } from "@/lib/model/meter-errors/wording/code-titles";
import { readAddress, type AddressProps } from "@/lib/model/pages/page-address";
import { requirePage } from "@/lib/server/http/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  const key = parseProblemId((await readAddress(props)).id);
  return { title: key ? codeTitle(key.code) : "Meter errors" };
}

export default async function Page(props: AddressProps) {
  await requirePage();
  return <ProblemPage id={(await readAddress(props)).id} />;
}
