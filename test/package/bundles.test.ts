import { expect, it } from "vitest";
import { bundledSize } from "./bundled.ts";

it("bundles SchemaError alone in under 1 kB", async () => {
  expect(await bundledSize('export { SchemaError } from "parambind";')).toBeLessThan(1000);
  expect(await bundledSize('export { validate } from "parambind";')).toBeGreaterThan(10_000);
});
