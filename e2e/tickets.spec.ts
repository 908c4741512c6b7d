import type { Page } from "@playwright/test";
import { TICKETS } from "@/lib/demo/stories/tickets";
import { formatDate } from "@/lib/model/time/time-text";
import { expectAccessible } from "./support/axe";
import { expect, test as base } from "./support/fixtures";

const test = base.extend({ baseURL: ({ archivedDemo }, use) => use(archivedDemo.url) });
test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const region = (page: Page, name: string | RegExp) => page.getByRole("region", { name, exact: true });
const items = (page: Page, name: string) => region(page, name).getByRole("listitem");
const attention = (page: Page) => region(page, "Needs attention");
const dayOf = (ms: number) => formatDate(ms, "UTC");

/** Two actions from the home page: paste what the customer gave, and press Enter. */
async function lookUp(page: Page, text: string) {
  await page.goto("/");
  // The shortcut's hint appears once the page can take input.
  await expect(page.getByRole("banner").locator("kbd").first()).toContainText("K");
  const box = page.getByRole("textbox", { name: "Go to anything" });
  await box.fill(text);
  await expect(box).toHaveAccessibleDescription(new RegExp(text));
  await box.press("Enter");
  await expect(region(page, "Payments")).toBeVisible();
}

async function copied(page: Page, name: string) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.getByRole("button", { name }).click();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe("");
  return read();
}

test.describe("in at most three actions, with no JSON open", () => {
  test.afterEach(({ page }) => expect(region(page, "Payload")).toBeHidden());

  test("why was I declined, and when will you try again?", async ({ page }) => {
    const { email, amount, reason, last4, retryAt } = TICKETS.declined;
    await lookUp(page, email);
    for (const fact of [`${amount} is unpaid`, last4, reason, `tries again on ${dayOf(retryAt())}`])
      await expect(attention(page)).toContainText(fact);
    const step = items(page, "Events")
      .filter({ hasText: `Renewal failed: ${reason}` })
      .first();
    expect((await step.innerText()).split(amount)).toHaveLength(2);
  });

  test("was I charged twice?", async ({ page }) => {
    const { email, amount, minutesApart } = TICKETS.chargedTwice;
    await lookUp(page, email);
    await expect(attention(page)).toContainText(`${amount} was paid twice, ${minutesApart} minutes apart`);
  });

  test("where is my refund?", async ({ page }) => {
    const { email, amount, last4, reference } = TICKETS.refund;
    await lookUp(page, email);
    for (const fact of [`${amount} refunded to Visa`, last4, "days", `Bank reference: ${reference()}`])
      await expect(items(page, "Payments").first()).toContainText(fact);
  });

  test("what plan am I on, and when does it renew?", async ({ page }) => {
    const { email, plan, amount, renewsAt } = TICKETS.renewing;
    await lookUp(page, email);
    for (const fact of [plan, `${amount} a month`, `Renews on ${dayOf(renewsAt())}`])
      await expect(region(page, /^Subscription/)).toContainText(fact);
    await expect(attention(page)).toBeHidden();
  });

  test("when does my plan end?", async ({ page }) => {
    const { email, plan, endsAt } = TICKETS.ending;
    await lookUp(page, email);
    await expect(attention(page)).toContainText(plan);
    await expect(attention(page)).toContainText(`It ends on ${dayOf(endsAt())}`);
  });

  test("why this odd amount after an upgrade?", async ({ page }) => {
    const { email, unusedTime, remainingTime, discount, tax, total, credit, amount } = TICKETS.upgrade;
    await lookUp(page, email);
    const invoice = items(page, "Invoices").filter({ hasText: total }).first();
    await invoice.getByRole("button").click();
    const sums = (await invoice.getByRole("definition").allInnerTexts()).map((sum) => sum.replace("−", "-"));
    expect(sums.slice(0, 2).sort()).toEqual([`-${unusedTime}`, remainingTime].sort());
    expect(sums.slice(2)).toEqual([`-${discount}`, tax, total, `-${credit}`, amount]);
  });

  for (const address of ["email", "formerEmail"] as const) {
    test(`I changed my email: did last month's payment go through? (by ${address})`, async ({ page }) => {
      const { email, formerEmail, amount } = TICKETS.changedEmail;
      await lookUp(page, TICKETS.changedEmail[address]);
      await expect(page.getByRole("list", { name: "Customer" })).toContainText(
        `${email} · was ${formerEmail}`,
      );
      await expect(items(page, "Payments").first()).toContainText(`${amount}Paid`);
    });
  }

  test("was this konbini order paid? Yes", async ({ page }) => {
    const { order, amount } = TICKETS.konbiniPaid;
    await lookUp(page, order());
    await expect(items(page, "Payments").first()).toContainText(`${amount}Paid`);
    await expect(attention(page)).toBeHidden();
  });

  test("was this konbini order paid? Not yet", async ({ page }) => {
    const { order, amount, payBy, receipt } = TICKETS.konbiniAwaiting;
    await lookUp(page, order);
    for (const fact of [amount, "has not been made yet", `The deadline is ${dayOf(payBy())}`])
      await expect(attention(page)).toContainText(fact);
    await expect(items(page, "Payments").first()).toContainText(receipt());
  });

  test("when is this dispute due?", async ({ page }) => {
    const { email, amount, reason, dueBy } = TICKETS.dispute;
    await lookUp(page, email);
    for (const fact of [`${amount} is disputed`, reason, `due by ${dayOf(dueBy())}`])
      await expect(attention(page)).toContainText(fact);
  });

  test("why is my usage invoice low?", async ({ page }) => {
    const { email, amount, accepted, rejectedDays } = TICKETS.lowUsage;
    await lookUp(page, email);
    const invoice = items(page, "Invoices").filter({ hasText: amount }).first();
    await invoice.getByRole("button").click();
    await expect(invoice).toContainText(`${accepted} accepted`);
    await expect(invoice).toContainText(`On ${rejectedDays} days`);
    await expect(invoice.getByRole("link", { name: /Open the problem/ })).toBeVisible();
  });
});

test("a ticket gets the facts and the link, and the customer gets neither ids nor links", async ({
  page,
}) => {
  const { email, amount, reason, retryAt } = TICKETS.declined;
  await lookUp(page, email);
  const [forStaff, forCustomer] = [
    await copied(page, "Copy for ticket"),
    await copied(page, "Copy for the customer"),
  ];
  for (const fact of [amount, reason, dayOf(retryAt())]) {
    expect(forStaff).toContain(fact);
    expect(forCustomer).toContain(fact);
  }
  expect(forStaff).toMatch(/cus_\w+[^]*\nhttp.*\/objects\//);
  expect(forCustomer).not.toMatch(/http|\b[a-z]+_\w{6}/);
});

test("an event leads with the same deciding fact, and copies it", async ({ page }) => {
  const { email, retryAt } = TICKETS.declined;
  await lookUp(page, email);
  const note = await attention(page).innerText();
  const step = items(page, "Events").filter({ hasText: "Renewal failed" }).first();
  await step.getByRole("button").click();
  await step.getByRole("listitem").filter({ hasText: "charge.failed" }).getByRole("link").click();
  await expect(region(page, "How it stands now")).toContainText(note);
  expect(await copied(page, "Copy for ticket")).toContain(`tries again on ${dayOf(retryAt())}`);
  await page.getByRole("button", { name: "More", exact: true }).click();
  await expect(region(page, "Subscription")).toContainText("Past due");
  await expectAccessible(page);
});

test("on a phone, no ticket's text is clipped or sticks out", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 800 });
  const subjects = [...Object.values(TICKETS).map(({ email }) => email), TICKETS.konbiniAwaiting.order];
  for (const subject of subjects) {
    await page.goto(`/go?q=${encodeURIComponent(subject)}`);
    await expect(region(page, "Payments")).toBeVisible();
    await expect(items(page, "Events").first()).toBeVisible();
    for (const name of ["Invoices", "Events"])
      for (const fold of (await region(page, name).locator("[aria-expanded]").all()).slice(0, 2))
        await fold.click();
    const faults = await page.locator("main *:not(.sr-only, .sr-only *, svg *)").evaluateAll((boxes) =>
      boxes
        .filter((box) => {
          const { left, right } = box.getBoundingClientRect();
          const { overflowX, overflowY } = getComputedStyle(box);
          const isCut =
            (overflowX !== "visible" && box.scrollWidth > box.clientWidth + 1) ||
            (overflowY === "hidden" && box.scrollHeight > box.clientHeight + 1);
          return left < 0 || right > innerWidth + 0.5 || isCut;
        })
        .map((box) => box.outerHTML.slice(0, 150)),
    );
    expect(faults, subject).toEqual([]);
  }
});
