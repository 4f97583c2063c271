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

/** Each makes a body of 200 kB with a short value in it, and says what is kept of the result. */
const KEPT = {
  "a form's value": "validate(urlencoded(`title=${short}&pad=${pad}`), article).value",
  "a form's escaped value": "validate(urlencoded(`title=${short}+%C3%A5&pad=${pad}`), article).value",
  "a form's trimmed and split values": "validate(urlencoded(`tags=${short},${short}&pad=${pad}`), article).value",
  "a form's key": "validate(urlencoded(`notes[${short}]=1&pad=${pad}`), article).value",
  "an error on a form's key": "validate(urlencoded(`notes[${short}]=x&pad=${pad}`), article).errors",
  "a value of JSON text": "validate(jsonText(JSON.stringify({ title: short, pad })), article).value",
  "a value of JSON bytes": "validate(jsonText(Buffer.from(JSON.stringify({ title: short, pad }))), article).value",
  "a long number of JSON": 'validate(jsonText(`{"price":12345678901234567${at}.25,"pad":"${pad}"}`), article).value',
};

describe.each([true, false])("what is kept of a call, with compile: %s", (compile) => {
  it("does not keep its body alive", async () => {
    const script = `
      import { bean, configure, jsonText, p, urlencoded } from "parambind";
      const { validate } = configure({ compile: ${compile} });
      const tags = p.list(p.string({ trim: true }), { separator: "," });
      const article = bean({ title: p.string(), tags, notes: p.map(p.int()), price: p.decimal() });
      const pad = "x".repeat(200_000);
      const live = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
      const leaks = [];
      for (const [name, keep] of [${Object.entries(KEPT).map(([name, code]) => `["${name}", (short, at) => ${code}]`)}]) {
        const before = live();
        const kept = Array.from({ length: 100 }, (_, at) => keep("a-value-that-is-long-enough-to-be-sliced-" + at, at));
        live();
        // A hundred bodies are 20 MB.
        if (live() - before > 5e6 || !JSON.stringify(kept.at(-1)).includes("99")) leaks.push(name);
      }
      console.log(JSON.stringify(leaks));`;
    expect(JSON.parse(await output(process.execPath, ["--expose-gc", "--input-type=module", "-e", script]))).toEqual(
      [],
    );
  });
});
