import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { HttpClient } from "./http-client";
import { SharedAnswers } from "./shared-answers";

/** A client whose provider gives these answers in turn, then repeats the last. Null never answers. */
async function clientOf(answers, limits = {}) {
  const paths = [];
  const server = createServer((request, response) => {
    const answer = answers[Math.min(paths.push(request.url), answers.length) - 1];
    if (answer) response.writeHead(answer.status ?? 200, answer.headers).end(answer.body ?? "{}");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const settings = {
    name: "a",
    keySetting: "KEY",
    key: "an-old-style-key",
    baseUrl,
    limits: { firstBackoffMs: 1, ...limits },
  };
  const client = new HttpClient(settings, "Bearer invented", new SharedAnswers(1), "stripe-should-retry");
  return {
    paths,
    get: (path = "/x", urgency = {}) =>
      client.get({ path, label: "Acme", context: null, keepMs: 0, ...urgency }),
  };
}

/** Stops the clock, and records requests without sending or answering them. */
function fakeClockAndFetch() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  const sent = [];
  vi.spyOn(globalThis, "fetch").mockImplementation((url) => {
    sent.push({ path: url.pathname, atMs: Date.now() });
    return new Promise(() => {});
  });
  return sent;
}

test("a 429, a throttling 400 and a 5xx are tried again", async () => {
  for (const failure of [
    { status: 429 },
    { status: 400, body: '{"error":{"code":"rate_limit"}}' },
    { status: 503 },
  ]) {
    const { get, paths } = await clientOf([failure, failure, { body: '{"id":"ok"}' }]);
    expect(await get()).toEqual({ id: "ok" });
    expect(paths).toHaveLength(3);
  }
});

test.each([
  [{ status: 500 }, "provider_error", 3],
  [{ status: 401 }, "provider_key_rejected", 1],
  [{ status: 404 }, "not_found", 1],
  [{ status: 404, body: "<html>" }, "provider_bad_response", 1],
  [{ body: '{"error":{"message":"no"}}' }, "provider_bad_response", 1],
  [{ status: 302, headers: { location: "/elsewhere" } }, "provider_bad_response", 1],
  [{ status: 500, headers: { "stripe-should-retry": "false" } }, "provider_error", 1],
  [{ status: 429, headers: { "retry-after": "60" } }, "provider_rate_limited", 1],
])("%j is %s after %i tries", async (answer, code, tries) => {
  const { get, paths } = await clientOf([answer]);
  await expect(get()).rejects.toMatchObject({ code });
  expect(paths).toEqual(Array(tries).fill("/x"));
});

test("the account's own key is masked in any answer, whatever its shape", async () => {
  const { get } = await clientOf([{ body: '{"note":"use an-old-style-key here"}' }]);
  expect(await get()).toEqual({ note: "use [masked] here" });
});

test("a provider that never answers times out", async () => {
  const { get } = await clientOf([null], { timeoutMs: 50 });
  await expect(get()).rejects.toMatchObject({ code: "provider_timeout", status: 504 });
});

test("no second holds more than ten of an account's requests", async () => {
  const { get } = await clientOf([{}]);
  const sent = fakeClockAndFetch();
  for (let n = 0; n < 35; n++) {
    void get(`/${n}`);
    await vi.advanceTimersByTimeAsync(n === 0 ? 900 : 7);
  }
  await vi.advanceTimersByTimeAsync(10_000);
  const startsMs = sent.map(({ atMs }) => atMs);
  expect(startsMs).toHaveLength(35);
  expect(Math.min(...startsMs.slice(10).map((ms, n) => ms - startsMs[n]))).toBeGreaterThanOrEqual(1000);
});

test("background requests share no answer, and leave people room in the rate limit", async () => {
  const { get } = await clientOf([{}], { requestsPerSecond: 5 });
  const sent = fakeClockAndFetch();
  for (let n = 0; n < 5; n++) void get("/sync", { background: true });
  await vi.advanceTimersByTimeAsync(0);
  void get("/person");
  await vi.advanceTimersByTimeAsync(0);
  expect(sent.map(({ path }) => path)).toEqual(["/sync", "/sync", "/sync", "/person"]);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(sent).toHaveLength(6);
});
