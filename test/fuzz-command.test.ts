import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";

it("npm run fuzz finds the properties of every package, and no other test", async () => {
  const command = ["node_modules/vitest/vitest.mjs", "list", "--mode", "fuzz", "--filesOnly"];
  const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 50_000 });
  const files = stdout.trim().split("\n");
  expect(files).toEqual(expect.arrayContaining(["packages/core/src/input/fuzz.test.ts", "test/walkers.test.ts"]));
  expect(files.filter((file) => file.startsWith("packages/expressions/"))).not.toEqual([]);
  expect(files).not.toContain("test/docs.test.ts");
});
