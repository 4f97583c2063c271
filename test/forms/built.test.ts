/** The build of `parambind/browser` drops code and renames properties. This holds it equal to a plain bundle of its source. */
import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { bean, p, SchemaError } from "parambind";
import { fromData } from "parambind/data";
import { formOf, renderForm, submit } from "parambind/forms";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { code, conditionalWithInputs } from "../data/conditional.ts";
import { launch, skipsBrowser } from "../examples/chromium.ts";
import { root } from "../support/programs.ts";
import { flattened, schemasWithInputs, tablesWithInputs } from "../support/schemas.ts";
import { holds } from "../support/seeded.ts";

let page: Page;

beforeAll(async () => {
  if (skipsBrowser) return;
  const entryPoints = [join(root, "packages/adapters/src/browser/index.ts")];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", write: false });
  const browser = await launch();
  page = await browser.newPage();
  await page.route("**", async (route) => {
    const name = basename(new URL(route.request().url()).pathname);
    if (!name.endsWith(".js")) return route.fulfill({ contentType: "text/html", body: "<!doctype html>" });
    const body = name === "source.js" ? outputFiles[0].text : await readFile(join(root, "dist/browser", name));
    return route.fulfill({ contentType: "text/javascript", body });
  });
  await page.goto("http://localhost/");
  // As text, since Vitest would rewrite an `import()`.
  await page.evaluate(
    'Promise.all([import("/browser.js"), import("/source.js")]).then((all) => (window.builds = all))',
  );
  return () => browser.close();
});

/** Runs in the page: what each build makes of a form when Save is pressed, and then its first Add. */
async function enhancedByEach({ markup, isTakenOut = false }) {
  const results = [];
  for (const { enhance } of window.builds) {
    document.body.innerHTML = markup;
    const form = document.querySelector("form");
    const live = new AbortController();
    const thrown = [];
    addEventListener("error", ({ message }) => thrown.push(message), { signal: live.signal });
    addEventListener("submit", (event) => event.preventDefault(), { signal: live.signal });
    await enhance(form, { signal: live.signal });
    if (isTakenOut) form.remove();
    form.requestSubmit();
    const errors = Array.from(form.querySelectorAll(".pb-error"), ({ textContent }) => textContent);
    form.querySelector<HTMLElement>(".pb-add")?.click();
    results.push({ thrown, errors, markup: form.outerHTML });
    live.abort();
  }
  return results;
}

/** Compares the builds on the form that holds an input, and gives the errors that it shows. */
async function compared(schema, input) {
  const texts = flattened(input, false).filter(([, value]) => value !== null && !(value instanceof Blob));
  const form = await submit(new URLSearchParams(texts.map(([name, value]) => [name, String(value)])), schema);
  // Without the server's errors, those that are shown are the page's own.
  const markup = renderForm(formOf(schema, { state: { ...form.state, errors: [] } }));
  const [built, source] = await page.evaluate(enhancedByEach, { markup });
  expect(built.thrown).toEqual([]);
  expect(built).toEqual(source);
  return built.errors;
}

describe.skipIf(skipsBrowser)("the built enhance does what its source does", () => {
  it.each([
    ["any schema", fc.oneof(schemasWithInputs, tablesWithInputs), ({ schema }) => schema],
    ["any conditions", conditionalWithInputs, ({ data }) => fromData(data, { code, trusted: true })],
  ])("for %s", async (name, samples, schemaOf) => {
    let shown = 0;
    const property = fc.asyncProperty(samples, async (sample) => {
      try {
        for (const input of sample.inputs.slice(0, 2)) shown += (await compared(schemaOf(sample), input)).length;
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    });
    await holds(`the built enhance, for ${name}`, property, 80);
    expect(shown).toBeGreaterThan(20);
  });

  it("for a form that was taken out of the page, where an event throws nothing", async () => {
    const markup = renderForm(formOf(bean({ rows: p.list(bean({ name: p.string() }), { mandatory: true }) })));
    const outcomes = await page.evaluate(enhancedByEach, { markup, isTakenOut: true });
    expect(outcomes.map(({ thrown }) => thrown)).toEqual([[], []]);
  });

  it("for a number in a condition that JSON cannot hold", async () => {
    const schema = bean({ n: p.int() }, { expressions: [{ value: `bean.n > 1${"0".repeat(400)}`, field: "n" }] });
    expect(await compared(schema, { n: 1 })).toEqual(["n does not meet a required condition"]);
  });
});
