import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "e2e/**"];

const MODEL = "lib/model";
const READERS = ["lib/live", "lib/archive"];
const SHARED = [MODEL, "lib/providers", "lib/db"];

/** What each folder may import besides itself. Imports point down, so no browser code can reach a key. */
const LAYERS = {
  [MODEL]: [],
  "lib/demo": [],
  "lib/providers": [MODEL],
  "lib/db": [MODEL],
  "lib/live": [MODEL, "lib/providers"],
  "lib/archive": SHARED,
  "lib/reader": [MODEL, "lib/providers", ...READERS],
  "lib/objects": [MODEL, "lib/providers"],
  "lib/access": SHARED,
  "lib/team": SHARED,
  "lib/server": [...SHARED, ...READERS, "lib/reader", "lib/objects", "lib/access", "lib/team", "lib/demo"],
  "lib/cli": [...SHARED, "lib/archive", "lib/access", "lib/team", "lib/server"],
  "lib/client": [MODEL],
  components: [MODEL, "lib/client"],
  app: ["docs", MODEL, "lib/access", "lib/team", "lib/server", "lib/client", "components"],
};

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => ({
  files: [`${folder}/**`],
  ignores: TESTS,
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^@/(?!(${[folder, ...allowed].join("|")})/)`,
            message: `${folder} may import only: ${allowed.join(", ") || "itself"}.`,
          },
          {
            regex: "^\\.\\./",
            message: "Reach other folders through @/, so that the layers can be checked.",
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  globalIgnores([".next", "dist", "data", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{app,components,lib/client}/**"],
    extends: [reactHooks.configs.flat.recommended],
    // This rule advises users of the React Compiler, which the build does not run.
    rules: { "react-hooks/incompatible-library": "off" },
  },
  layerRules,
);
