import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Tests run against the source, through the same paths that the compiler follows.
const { paths } = JSON.parse(readFileSync(new URL("tsconfig.base.json", import.meta.url), "utf8")).compilerOptions;
const alias = Object.entries<string[]>(paths).map(([name, [target = ""]]) => ({
  find: new RegExp(`^${name.replace("*", "(.+)")}$`),
  replacement: fileURLToPath(new URL(target, import.meta.url)).replace("*", "$1"),
}));

/** The test files that hold a seeded property. */
function propertyTests(): string[] {
  const folders = ["packages/expressions/src", "packages/core/src", "packages/adapters/src", "test"];
  return folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(".test.ts") && !file.includes("node_modules"))
    .filter((file) => readFileSync(file, "utf8").includes("/seeded.ts"));
}

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: { enabled: true, tsconfig: "tsconfig.test.json", include: ["packages/*/src/**/*.test-d.ts"] },
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      exclude: ["**/*.test-d.ts", "**/testing/**"],
      reporter: ["text"],
      thresholds: { lines: 95 },
    },
    ...(mode === "fuzz" && {
      include: propertyTests(),
      env: { FUZZ_SECONDS: process.env.FUZZ_SECONDS ?? "15" },
      testTimeout: 0,
      typecheck: { enabled: false },
    }),
  },
}));
