import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { z } from "zod";
import { APP, appFiles } from "@/e2e/support/app-files";
import { answerSchemas } from "@/e2e/support/type-schemas";
import { FILTER_NAMES } from "@/lib/model/search/filter";
import { PARAMETERS } from "@/lib/server/http/route-spec";

const json = (schema) => ({ "application/json": { schema } });
const text = { type: "string" };

function operation({ summary, query = [], body, media, role, open }, pathNames, answer) {
  return {
    summary,
    ...(role && { description: `For the role ${role}.` }),
    ...(open && { security: [] }),
    parameters: [
      ...pathNames.map((name) => ({ name, in: "path", required: true, schema: text })),
      ...query.map((name) => ({ $ref: `#/components/parameters/${parameterKey(name)}` })),
    ],
    ...(body && {
      requestBody: {
        required: true,
        content: json({ ...z.toJSONSchema(body, { io: "input" }), $schema: undefined }),
      },
    }),
    responses: {
      200: {
        description: "Done.",
        content: media ? Object.fromEntries(media.map((type) => [type, { schema: text }])) : json(answer),
      },
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

const parameterKey = (name) => name.replace(/\[(.*)]/, "_$1");

function parameter([name, description]) {
  const repeats = FILTER_NAMES.includes(name) || name === "status" || name === "assignee";
  return [
    parameterKey(name),
    { name, in: "query", description, schema: repeats ? { type: "array", items: text } : text },
  ];
}

// After changing a route, `npx vitest run openapi -u` writes the document again.
test("the published OpenAPI document is what the routes say of themselves", async () => {
  const files = appFiles("route")
    .map(({ file }) => file)
    .filter((file) => !file.includes("[..."))
    .sort();
  const answers = answerSchemas(
    files.map((file) => APP + file),
    `${APP}../tsconfig.json`,
  );
  const paths = {};
  for (const file of files) {
    const path = `/${file.replace("/route.ts", "").replace(/\[(\w+)]/g, "{$1}")}`;
    const pathNames = path.match(/(?<={)\w+/g) ?? [];
    for (const [method, { spec }] of Object.entries(await import(APP + file))) {
      (paths[path] ??= {})[method.toLowerCase()] = operation(spec, pathNames, answers.of(APP + file, method));
    }
  }

  const { version, description } = JSON.parse(readFileSync(`${APP}../package.json`, "utf8"));
  const error = z.object({ error: z.object({ code: z.string(), message: z.string() }) });
  const document = {
    openapi: "3.1.0",
    info: { title: "Eventdesk", version, description, license: { name: "MIT" } },
    security: [{ session: [] }, { token: [] }],
    paths,
    components: {
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "Reads what a member can, but for people." },
        session: {
          type: "apiKey",
          in: "cookie",
          name: "eventdesk.session_token",
          description: "Needed when sign-in is on. Over https its name starts with __Secure-.",
        },
      },
      parameters: Object.fromEntries(Object.entries(PARAMETERS).map(parameter)),
      responses: {
        Error: {
          description: "The message says what to do.",
          content: json({ ...z.toJSONSchema(error), $schema: undefined }),
        },
      },
      schemas: answers.named,
    },
  };
  await expect(`${JSON.stringify(document, null, 1)}\n`).toMatchFileSnapshot("../docs/openapi.json");
}, 180_000);
