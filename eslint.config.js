import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "e2e/**"];
const PURE = ["lib/events", "lib/meter-errors"];

/** What each folder may import besides itself. Imports point down, so no browser code can reach a key. */
const LAYERS = {
  "lib/events": [],
  "lib/meter-errors": ["lib/events"],
  "lib/demo": [],
  "lib/client": PURE,
  components: [...PURE, "lib/client"],
  "lib/providers": PURE,
  "lib/live": [...PURE, "lib/providers"],
  "lib/timeline": [...PURE, "lib/providers"],
  "lib/db": PURE,
  "lib/team": [...PURE, "lib/db"],
  "lib/archive": [...PURE, "lib/providers", "lib/live", "lib/db", "lib/team"],
  "lib/access": [...PURE, "lib/db"],
  "lib/server": [
    ...PURE,
    "lib/access",
    "lib/providers",
    "lib/timeline",
    "lib/live",
    "lib/db",
    "lib/archive",
    "lib/team",
    "lib/demo",
  ],
  "lib/cli": [...PURE, "lib/access", "lib/providers", "lib/db", "lib/archive", "lib/team", "lib/server"],
  app: ["docs", ...PURE, "lib/access", "lib/team", "components", "lib/client", "lib/server"],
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
