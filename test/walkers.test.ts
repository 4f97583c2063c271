import fc from "fast-check";
import { bean, jsonText, sources, urlencoded, validateAsync } from "parambind";
import { describe, expect, it } from "vitest";
import {
  callOptions,
  flattened,
  isInline,
  keyedTablesWithInputs,
  schemasWithInputs,
  tablesWithInputs,
} from "./support/schemas.ts";
import { holds } from "./support/seeded.ts";

const asForm = (input) => new URLSearchParams(flattened(input, false).map(([key, value]) => [key, String(value)]));

/** A copy with no prototypes, which the interpreter reads the short way, and generated code leaves to the general binders. */
function bare(input) {
  if (Array.isArray(input)) return input.map(bare);
  if (input?.constructor !== Object) return input;
  return Object.setPrototypeOf(
    Object.fromEntries(Object.entries(input).map(([key, inner]) => [key, bare(inner)])),
    null,
  );
}

/** The ways in which the same thing can arrive. */
const KINDS = [
  (input) => input,
  (input) => input,
  bare,
  (input) => Object.fromEntries(flattened(input, true)),
  (input) => new Map(flattened(input, false)),
  (input) => urlencoded(String(asForm(input))),
  (input) => jsonText(JSON.stringify(input ?? null, (_, value) => (typeof value === "bigint" ? String(value) : value))),
  (input) => sources({ body: input, query: asForm(input), header: { A: "2" }, path: { id: "2" }, cookie: { b: "on" } }),
];

const inAnyMode = fc
  .tuple(callOptions, fc.constantFrom(...Array(5).fill(undefined), "form", "json", "value"))
  .map(([options, read]) => ({ ...options, read }));

/** A value with its prototypes, key order and files spelt out, so that equal snapshots mean equal values. */
function snapshot(value) {
  if (value instanceof File) return `file ${value.name} ${value.size}`;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return [value.constructor?.name, Object.entries(value).map(([key, inner]) => [key, snapshot(inner)])];
}

describe("on any schema", () => {
  it.each([
    ["any input", schemasWithInputs, 2000],
    ["rows", tablesWithInputs, 600],
    ["rows by key", keyedTablesWithInputs, 400],
  ])("the generated functions and the interpreter give the same result for %s", async (name, schemas, runs) => {
    const calls = fc.tuple(schemas, inAnyMode, fc.constantFrom(...KINDS));
    const seen = { valid: 0, invalid: 0 };
    const property = fc.asyncProperty(calls, async ([{ schema, inputs }, options, kind]) => {
      for (const input of inputs.map(kind)) {
        const generated = await validateAsync(input, schema, options);
        const interpreted = await validateAsync(input, schema, { ...options, compile: false });
        expect(snapshot(generated)).toEqual(snapshot(interpreted));
        seen[generated.ok ? "valid" : "invalid"]++;
      }
    });
    await holds(`both walkers on ${name}`, property, runs);
    expect(Math.min(seen.valid, seen.invalid) / (seen.valid + seen.invalid)).toBeGreaterThan(0.2);
  });

  it("a mandatoryIf that holds is the same as mandatory", async () => {
    const property = fc.asyncProperty(
      schemasWithInputs,
      fc.constantFrom(...KINDS),
      async ({ schema, inputs, account }, kind) => {
        fc.pre(!isInline(schema) && !account.includes("parent."));
        const having = (options) =>
          bean({ x: schema.with({ default: undefined, mandatory: undefined, onInvalid: undefined, ...options }) });
        const [always, conditional] = [having({ mandatory: true }), having({ mandatoryIf: "true" })];
        const options = { now: new Date("2026-01-01"), container: () => ({}) };
        for (const input of inputs.map((x) => kind({ x }))) {
          const expected = snapshot(await validateAsync(input, always, options));
          expect(snapshot(await validateAsync(input, conditional, options))).toEqual(expected);
        }
      },
    );
    await holds("mandatoryIf", property, 400);
  });

  it("a call leaves its input as it was, and fails only with errors", async () => {
    const property = fc.asyncProperty(schemasWithInputs, callOptions, async ({ schema, inputs }, options) => {
      for (const input of inputs) {
        const before = snapshot(input);
        const result = await validateAsync(input, schema, options);
        expect(snapshot(input)).toEqual(before);
        if (result.ok)
          expect(fc.stringify(result.value)).not.toMatch(/Failed|Pending|Branch|Refused|dropped|"slots"|"remains"/);
        else expect(result.errors.length).toBeGreaterThan(0);
      }
    });
    await holds("generated schemas", property, 600);
  });

  it("a form gives the same result as raw text, as URLSearchParams and with dots", async () => {
    const property = fc.asyncProperty(schemasWithInputs, callOptions, async ({ schema, inputs }, options) => {
      for (const input of inputs) {
        const form = asForm(input);
        const expected = snapshot(await validateAsync(form, schema, options));
        expect(snapshot(await validateAsync(urlencoded(String(form)), schema, options))).toEqual(expected);
        if (schema["~definition"].type.kind !== "bean") continue;
        const dotted = new URLSearchParams(flattened(input, true).map(([key, value]) => [key, String(value)]));
        expect(snapshot(await validateAsync(dotted, schema, options))).toEqual(expected);
      }
    });
    await holds("spellings", property, 600);
  });
});
