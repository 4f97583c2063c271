import { describe, expect, it } from "vitest";
import { output } from "./support/programs.ts";

const PRELUDE = `
  import { bean, p, validate } from "parambind";
  const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
  const inner = p.lazy(() => json);
  const json = p.firstOf([p.int(), p.map(inner), p.list(inner)]);
`;

/** Each input is under 1 MiB as JSON. */
const CASES = [
  {
    name: "many choices under one long key",
    input: `{ ["k".repeat(500_000)]: times(10_000, (at) => at) }`,
    schema: "json",
    errors: 0,
  },
  {
    name: "a third of a million rows that fail",
    input: "times(33, () => times(10_000, () => ({})))",
    schema: "p.list(p.list(bean({ a: p.int({ mandatory: true }), b: p.int() })))",
    errors: 100,
  },
];

describe.each([true, false])("a heap of 128 MB, with compile: %s", (compile) => {
  it.each(CASES)("is enough for $name", async ({ input, schema, errors }) => {
    const script = `${PRELUDE} console.log(String(validate(${input}, ${schema}, { compile: ${compile} }).errors?.length ?? 0));`;
    const printed = await output(process.execPath, ["--max-old-space-size=128", "--input-type=module", "-e", script]);
    expect(Number(printed)).toBe(errors);
  });
});
