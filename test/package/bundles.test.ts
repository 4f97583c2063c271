import { expect, it } from "vitest";
import { bundled, bundledSize } from "./bundled.ts";

/** A form of four fields and `more`, after some `setup`. */
const form = (more = "", setup = "") => `
  import * as p from "parambind/mini";
  ${setup}
  const signup = p.bean({
    email: p.email({ mandatory: true }),
    name: p.string({ mandatory: true, maxLength: 80 }),
    age: p.int({ minValue: 18 }),
    newsletter: p.boolean(),
    ${more}
  });
  export const check = (form) => p.validate(new FormData(form), signup);`;

it("bundles SchemaError alone in under 1 kB", async () => {
  expect(await bundledSize('export { SchemaError } from "parambind";')).toBeLessThan(1000);
  expect(await bundledSize('export { SchemaError } from "parambind/mini";')).toBeLessThan(1000);
  expect(await bundledSize('export { validate } from "parambind";')).toBeGreaterThan(10_000);
});

it("bundles fieldErrors without the engine", async () => {
  expect(await bundledSize('export { fieldErrors } from "parambind/forms";')).toBeLessThan(1000);
});

it("bundles a form of four fields in 20 kB", async () => {
  expect(await bundledSize(form())).toBeLessThanOrEqual(20_000);
});

it.each([
  ["a date", 24_000, form("born: p.date()")],
  ["rows", 28_000, form("lines: p.list(p.bean({ sku: p.string() }))")],
  ["a condition", 42_000, form('vat: p.string({ when: "bean.newsletter" })', "p.use(p.conditions);")],
])("bundles that form with %s in %i bytes", async (_, most, contents) => {
  expect(await bundledSize(contents)).toBeLessThanOrEqual(most);
});

it("leaves the generator out of parambind/mini, whatever is imported", async () => {
  expect(await bundled('export { validate } from "parambind";')).toContain("new Function");
  expect((await bundled('export * from "parambind/mini";')).match(/new Function|bindBean/)).toBeNull();
});

it("bundles one language without the others", async () => {
  expect(await bundledSize('export { de } from "parambind/locales";')).toBeLessThan(2500);
  expect(await bundledSize('export { locales } from "parambind/locales";')).toBeGreaterThan(10_000);
});

it.each(["forms", "data", "fetch", "openapi", "expressions"])("bundles parambind/%s with no warning", async (entry) => {
  await expect(bundled(`export * from "parambind/${entry}";`)).resolves.toContain("export");
});
