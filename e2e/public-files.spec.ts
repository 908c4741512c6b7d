import { borrowApp } from "./support/borrowed-app";
import { expect, test } from "./support/fixtures";
import { expectPublicFiles } from "./support/public-files";

test("the icons, the manifest and robots.txt need no sign-in", async ({ page }) => {
  const app = await borrowApp({ EVENTDESK_URL: "http://localhost", EVENTDESK_ARCHIVE: "off" });
  try {
    await expectPublicFiles(app.url);
    expect(await (await fetch(`${app.url}/robots.txt`)).text()).toBe("User-agent: *\nDisallow: /\n");
    await page.goto(`${app.url}/sign-in`);
    const browser = await page.context().newCDPSession(page);
    const { errors, data } = await browser.send("Page.getAppManifest");
    expect(errors).toEqual([]);
    expect(JSON.parse(data ?? "")).toMatchObject({ name: "Eventdesk", start_url: "/events" });
  } finally {
    await app.stop();
  }
});
