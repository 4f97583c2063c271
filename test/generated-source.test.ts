import { readFileSync } from "node:fs";
import { bean, p, parse, urlencoded } from "parambind";
import { format, resolveConfig } from "prettier";
import { expect, it, vi } from "vitest";

const page = new URL("../docs/architecture.md", import.meta.url);

function sourcesWrittenBy(call) {
  const spy = vi.spyOn(globalThis, "Function");
  try {
    call();
    return spy.mock.calls.map((args) => args.at(-1));
  } finally {
    spy.mockRestore();
  }
}

const country = () => bean({ country: p.int({ minValue: 1, attributeName: "country.id" }) });

it("is the function that the architecture page shows", async () => {
  const source = sourcesWrittenBy(() => parse(urlencoded("country=47"), country())).at(-1);
  const options = { ...(await resolveConfig(page)), parser: "babel" };
  const shown = await format(source.slice(source.indexOf("function bindBean")), options);
  expect(readFileSync(page, "utf8")).toContain(`\`\`\`js\n${shown}\`\`\``);
});

it("is never written in a call with compile: false", () => {
  const schema = bean({ rows: p.list(country()) }, { expressions: ["size(bean.rows) == 1"] });
  expect(sourcesWrittenBy(() => parse({ rows: [{ country: 1 }] }, schema, { compile: false }))).toEqual([]);
});
