import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { output, root } from "./support/programs.ts";

const pages = [
  "README.md",
  "SECURITY.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), "utf8");

/** `value; // => expected` on one line becomes an assertion. */
const asserted = (code) =>
  `import { deepStrictEqual as $equal } from "node:assert";\n${code.replace(/^(\s*)(\S.*); \/\/ => (.+)$/gm, "$1$equal(($2) as unknown, ($3));")}`;

const samples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${page.replace(/^docs\/|\.md$/g, "")}-${index + 1}`,
    code,
  })),
);

// Under test/, so that samples find the built package and the frameworks as a user's project would.
const folder = join(root, "test/.samples");

describe("the code samples in the docs", () => {
  let diagnostics;

  beforeAll(async () => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    for (const { name, code } of samples) writeFileSync(join(folder, `${name}.ts`), asserted(code));
    const compilerOptions = {
      strict: true,
      module: "node16",
      target: "es2022",
      types: ["node"],
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    diagnostics = await output(join(root, "node_modules/.bin/tsc"), [], folder).catch((error) => error.message);
    return () => rmSync(folder, { recursive: true, force: true });
  });

  it("compile", () => {
    expect(diagnostics).toBe("");
  });

  it.each(samples)("run: $name", async ({ name, code }) => {
    expect(asserted(code), "an expected value must stand on its statement's line").not.toContain("// =>");
    await output(process.execPath, [`${name}.js`], folder);
  });
});

describe("the links in the docs", () => {
  it.each(pages)("lead to files that exist: %s", (page) => {
    const targets = [
      ...textOf(page)
        .replace(/^```.*?^```|`.*?`/gms, "")
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
