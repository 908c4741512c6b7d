import type { Metadata } from "next";
import { ProblemPage } from "@/components/meter-errors/problem-page";
import { readAddress, type AddressProps } from "@/lib/events/page-address";
import { codeTitle } from "@/lib/meter-errors/advice";
import { parseProblemId } from "@/lib/meter-errors/problem-id";
import { requirePage } from "@/lib/server/page";

export async function generateMetadata(props: AddressProps): Promise<Metadata> {
  const key = parseProblemId((await readAddress(props)).id);
  return { title: key ? codeTitle(key.code) : "Meter errors" };
}

export default async function Page(props: AddressProps) {
  await requirePage();
  return <ProblemPage id={(await readAddress(props)).id} />;
}
