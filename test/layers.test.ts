import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { root } from "./support/programs.ts";

const eslint = new ESLint({
  cwd: root,
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => /import/.test(ruleId),
});

async function rulesBrokenBy(code, file) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/core/src/${file}` });
  return messages.map(({ ruleId }) => ruleId);
}

it("lets a layer import from an earlier one", async () => {
  expect(await rulesBrokenBy('export { once } from "../model/once.ts";', "runtime/new.ts")).toEqual([]);
});

it("refuses an import from a later layer, even of a type", async () => {
  const code = 'import type { Run } from "../runtime/run.ts";';
  expect(await rulesBrokenBy(code, "model/new.ts")).toEqual(["no-restricted-imports"]);
});

it("refuses a circle inside a layer, even of types", async () => {
  const code = 'import type { Run } from "./run.ts";';
  expect(await rulesBrokenBy(code, "runtime/place.ts")).toEqual(["project/no-import-circle"]);
});
