import { TICKETS } from "@/lib/demo/stories/tickets";
import { expectAccessible } from "./support/axe";
import { expect, test } from "./support/fixtures";

test("a sample leads to its customer's accepted usage, which is read only when asked for", async ({
  page,
  request,
  demo,
}) => {
  const { meterId, plan } = TICKETS.lowUsage;
  const [problem] = (await (await request.get(`/api/meter-errors?meter=${meterId}`)).json()).problems;
  demo.provider.requests = [];
  await page.goto(`/meter-errors/${problem.id}`);
  const button = page.getByRole("button", { name: "This customer’s accepted usage" }).first();
  await expect(button).toBeVisible();
  expect(demo.provider.requests.filter(({ path }) => path.endsWith("/event_summaries"))).toEqual([]);

  await button.click();
  const usage = page.getByRole("region", { name: `Usage: ${plan}` });
  await expect(usage.getByRole("listitem")).toHaveCount(14);
  await expect(usage).toContainText("4,350 accepted");
  await expect(usage).toContainText("140 accepted; the meter rejected some usage");
  await expect(usage).toContainText(
    /On [4-6] days this meter also rejected usage; reports do not always say whose/,
  );
  await expect(usage.getByRole("link", { name: "Open the problem" })).toHaveAttribute(
    "href",
    new RegExp(problem.id),
  );
  await expectAccessible(page);
});
