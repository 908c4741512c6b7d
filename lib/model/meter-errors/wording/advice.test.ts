import { expect, test } from "vitest";
import type { Meter } from "@/lib/model/meter-errors/triage";
import { adviceFor, nameSuggestion } from "./advice";
import { codeTitle, KNOWN_CODES } from "./code-titles";
import { mismatchText, samplesText, shareText } from "./count-text";
import { resendDeadline } from "./deadline";
import { toMarkdown } from "./phrase";

const meter: Meter = {
  id: "mtr_1",
  name: "Calls",
  eventName: "api.calls",
  customerKey: "org",
  valueKey: "n",
  active: true,
};
const words = (code: string, known: Meter | null) =>
  Object.values(adviceFor(code, known)).map(toMarkdown).join(" ");

test("each of the 11 codes has its own title and advice, which reads without a meter", () => {
  expect(new Set(KNOWN_CODES.map(codeTitle)).size).toBe(11);
  expect(new Set(KNOWN_CODES.map((code) => words(code, null))).size).toBe(11);
  for (const code of KNOWN_CODES) expect(words(code, null)).not.toMatch(/`|null|undefined| {2}/);
});

test("advice uses the meter's own event name and keys", () => {
  expect(words("meter_event_no_customer_defined", meter)).toMatch(/payload key `org`.*`api.calls` usage/);
  expect(words("meter_event_value_not_found", meter)).toContain("payload key `n`");
});

test("an unknown code gets general advice, whatever it is called", () => {
  expect(codeTitle("quota_spent")).toBe("Quota spent");
  expect(words("constructor", meter)).toContain("no advice");
});

test("a suggestion never claims more than is known", () => {
  const suggest = (name: string, closest: Meter | null, listed = true) =>
    toMarkdown(nameSuggestion({ name, count: 1, closest }, listed));
  expect(suggest("api.call", meter)).toBe("Did you mean `api.calls`?");
  expect(suggest("api.calls", { ...meter, active: false })).toBe(
    "A meter has this event name now. That meter is archived.",
  );
  expect(suggest("x", null)).toContain("No meter has a similar");
  expect(suggest("x", null, false)).toContain("could not be listed");
});

const problem = { code: "no_meter", oldestUsage: "2026-12-01T20:30:50Z", lastSeen: "2026-12-10T00:00:00Z" };
const deadlineContext = {
  zone: "Asia/Tokyo",
  nowMs: Date.UTC(2026, 11, 20),
  complete: true,
  startsLate: false,
};

test("the deadline is 35 days after the oldest usage, in the viewer's zone", () => {
  expect(resendDeadline(problem, deadlineContext)).toEqual({
    lost: false,
    text: "Stripe takes usage up to 35 days old: resend the oldest by Jan 6, 2027, 05:30 UTC+9 at the latest.",
  });
});

test.each([
  [{ startsLate: true }, false, "time filter may hide older usage"],
  [{ complete: false }, false, "have not been read may hold older usage"],
  [{ nowMs: Date.UTC(2027, 0, 6) }, true, "has passed. Newer usage may still"],
  [{ nowMs: Date.UTC(2027, 0, 14) }, true, "has passed. Bill it another way"],
])("the deadline owns up to %o", (change, lost, text) => {
  expect(resendDeadline(problem, { ...deadlineContext, ...change })).toEqual({
    lost,
    text: expect.stringContaining(text),
  });
});

test("usage rejected as too old is promised no deadline", () => {
  const { lost, text } = resendDeadline({ ...problem, code: "timestamp_too_far_in_past" }, deadlineContext);
  expect([lost, text.includes("cannot be sent again with its timestamp"), text.includes("2027")]).toEqual([
    true,
    true,
    false,
  ]);
});

test("counts are worded without rounding anything away", () => {
  expect([shareText(1, 1000), shareText(999, 1000), shareText(5, 5), shareText(0, 0)]).toEqual([
    "<1%",
    ">99%",
    "100%",
    "0%",
  ]);
  expect(samplesText({ code: "x", count: 1214, samples: [] })).toBe("No samples of 1,214");
  expect(mismatchText(7, 7)).toBeNull();
  expect(mismatchText(7, 10)).toContain("add up to 10. That is 3 more.");
});
