import { join } from "node:path";
import { expect, it } from "vitest";
import { output, root } from "../support/programs.ts";

it("works under Jest with its defaults: CommonJS, in a realm of its own", async () => {
  const flags = ["--config", "test/package/jest/jest.config.json", "--runInBand", "--json"];
  // The workspace links the package, and Jest leaves a dependency untransformed only where it lies in node_modules.
  const printed = await output(join(root, "test/node_modules/.bin/jest"), [...flags, "--transformIgnorePatterns=."]);
  const { success, numPassedTests } = JSON.parse(printed);
  expect(success).toBe(true);
  expect(numPassedTests).toBeGreaterThan(0);
});
