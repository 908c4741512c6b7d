import { expect, test } from "vitest";
import { namePattern, withoutNames } from "./name-pattern";

const PATTERN = namePattern(["ada+x@example.org", "ada@example.org", "cus_Ada1", "Ada Okafor", "山田 花子"]);

test.each([
  ["Write to ADA@example.org.", "Write to (erased)."],
  ["ａｄａ＠ｅｘａｍｐｌｅ．ｏｒｇ", "(erased)"],
  ["連絡先はada@example.orgです", "連絡先は(erased)です"],
  ["https://shop.test/?e=ada%2Bx%40example.org&a=1", "https://shop.test/?e=(erased)&a=1"],
  ["next=%2F%3Fe%3Dada%2540example.org", "next=%2F%3Fe%3D(erased)"],
  ["q=hello+ada%40example.org", "q=hello+(erased)"],
  [String.raw`"Hi,\nada@example.org"`, String.raw`"Hi,\n(erased)"`],
  ["/objects/cus_Ada1/timeline", "/objects/(erased)/timeline"],
  ["q=Ada+Okafor, ada okafor", "q=(erased), (erased)"],
  ["user_cus_Ada1-2", "user_(erased)-2"],
  ["ada@example.org-2026", "(erased)-2026"],
  [String.raw`{\"to\":\"ada\\u002Bx\\u0040example.org\"}`, String.raw`{\"to\":\"(erased)\"}`],
  ["customer=ada x@example.org", "customer=(erased)"],
  ["customer=ada%20x%40example.org", "customer=(erased)"],
  ["山田花子様", "(erased)様"],
])("finds the name in %s", (text, cleared) => {
  expect(withoutNames(text, PATTERN)).toBe(cleared);
});

test.each([
  "nada@example.org",
  "bob.ada@example.org",
  "bob+ada@example.org",
  "bob%2Bada%40example.org",
  "ada@example.org.uk",
  "ada@example.org-mail.net",
  "Ada Okafor-Smith",
  "cus_Ada12",
  "Ada",
])("leaves %s, which is someone else", (text) => expect(withoutNames(text, PATTERN)).toBeNull());
