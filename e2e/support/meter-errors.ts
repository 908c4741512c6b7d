import type { Page } from "@playwright/test";
import type { DemoProvider } from "@/lib/demo/server";

export function putMeter(provider: DemoProvider, id: string, name: string, eventName: string) {
  provider.putObject(`/v1/billing/meters/${id}`, {
    id,
    object: "billing.meter",
    created: 1_700_000_000,
    livemode: false,
    status: "active",
    display_name: name,
    event_name: eventName,
    customer_mapping: { type: "by_id", event_payload_key: "org_ref" },
    value_settings: { event_payload_key: "units" },
  });
}

export const problemRows = (page: Page) => page.getByRole("table", { name: "Problems" }).locator("tbody tr");
export const totals = (page: Page) => page.getByRole("list", { name: "Totals" }).getByRole("listitem");

export async function copiedBy(page: Page, button: ReturnType<Page["getByRole"]>): Promise<string> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button.click();
  return page.evaluate(() => navigator.clipboard.readText());
}
