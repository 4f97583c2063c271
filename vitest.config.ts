import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Tests run against the source, through the same paths that the compiler follows.
const { paths } = JSON.parse(readFileSync(new URL("tsconfig.base.json", import.meta.url), "utf8")).compilerOptions;
const alias = Object.entries<string[]>(paths).map(([name, [target = ""]]) => ({
  find: new RegExp(`^${name.replace("*", "(.+)")}$`),
  replacement: fileURLToPath(new URL(target, import.meta.url)).replace("*", "$1"),
}));

/** The test files that hold a seeded property. A recursive `readdirSync` would follow the links in node_modules in circles. */
function propertyTests(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : propertyTests(path);
    return path.endsWith(".test.ts") && readFileSync(path, "utf8").includes("/seeded.ts") ? [path] : [];
  });
}

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ["packages/*/src/**/*.test.ts", "test/**/*.test.ts"],
    // These only end a test that hangs. None may fail because the machine is slow or busy.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    typecheck: { enabled: true, tsconfig: "tsconfig.test.json", include: ["{packages/*/src,test}/**/*.test-d.ts"] },
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      exclude: ["**/*.test-d.ts", "**/testing/**"],
      reporter: ["text"],
      thresholds: { lines: 95 },
    },
    // What needs no build, server or browser.
    ...(mode === "quick" && {
      include: ["packages/*/src/**/*.test.ts", "test/walkers.test.ts"],
      env: { PROPERTY_SHARE: "0.2" },
      isolate: false,
      typecheck: { enabled: false },
    }),
    ...(mode === "fuzz" && {
      include: ["packages", "test"].flatMap(propertyTests),
      env: { FUZZ_SECONDS: process.env.FUZZ_SECONDS ?? "15" },
      testTimeout: 0,
      typecheck: { enabled: false },
    }),
  },
}));
