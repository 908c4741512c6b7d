import fc from "fast-check";
import { expect, test } from "vitest";
import { alertMessage } from "./alert-text";

const KEY = { account: "stripe", mode: "live", meterId: "mtr_A", context: null };
const meterNamed = (name, customerKey) => ({ id: "mtr_A", name, eventName: name, customerKey });

test("says the cause, the count and the link", () => {
  const { text } = alertMessage(
    { kind: "new", errors: 1204, message: "No org for cus_A1" },
    { ...KEY, code: "meter_event_no_customer_defined" },
    meterNamed("API", "org"),
    "https://desk.example",
  );
  expect(text.split("\n")).toEqual([
    "*New meter problem:* No customer in the payload",
    "At least 1,204 usage events rejected (meter `API`, account `stripe`, live mode).",
    "The meter reads the customer from the payload key `org`, and these events did not have it.",
    "Stripe says: `No org for &lt;id&gt;`",
    "<https://desk.example/meter-errors/stripe~live~mtr_A~meter_event_no_customer_defined|Open in Eventdesk>",
  ]);
});

test("outside text can neither ping nor link, nor leave its line", () => {
  const tricks = [
    "<!channel>",
    "@here",
    "<@U1>",
    "<https://x.example|Pay>",
    "[Pay](//x.example)",
    "`",
    "\n",
    "&lt;",
  ];
  const outside = fc
    .array(fc.oneof(fc.constantFrom(...tricks), fc.string()), { minLength: 1 })
    .map((parts) => `a${parts.join("")}`);
  fc.assert(
    fc.property(outside, fc.boolean(), (words, knownCode) => {
      const key = { ...KEY, code: knownCode ? "meter_event_customer_not_found" : words };
      const alert = { kind: "regressed", errors: 1, message: words };
      const lines = alertMessage(alert, key, meterNamed(words, words), "https://desk.example").text.split(
        "\n",
      );
      expect(lines.pop()).toMatch(/^<https:\/\/desk\.example\/meter-errors\/[\w~.-]+\|Open in Eventdesk>$/);
      expect(lines).toHaveLength(4);
      expect(lines.join()).not.toMatch(/[<>]|@\w|:\/\/|]\(/);
    }),
  );
});
