import fc from "fast-check";
import { bean, p, validateAsync } from "parambind";
import { describe, expect, it, vi } from "vitest";
import { schemasWithInputs } from "./support/schemas.ts";
import { holds } from "./support/seeded.ts";

const fixed = { now: new Date("2026-01-01"), container: () => ({}) };
const errorsOf = (result) => (result.ok ? [] : result.errors);

describe("on any schema", () => {
  it("a truncated result has the first errors of the whole one, at any concurrency", async () => {
    const seen = vi.fn();
    const property = fc.asyncProperty(
      schemasWithInputs,
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(1, 2, undefined),
      async (sample, errors, concurrency) => {
        const { schema, inputs } = sample;
        const account = fc.stringify(sample);
        // A param with `onInvalid` stops at the limit too, and is left out before a later validator can refuse it.
        fc.pre(!(account.includes("onInvalid") && /"(?:validator|transform|factory|even)":/.test(account)));
        // Whether `onInvalid` would leave out an item that was never reached cannot be known.
        const rows = p.list(schema, { minItems: account.includes("onInvalid") ? 0 : 4 });
        const all = errorsOf(await validateAsync(inputs, rows, fixed));
        const result = await validateAsync(inputs, rows, { ...fixed, concurrency, limits: { errors } });
        expect(errorsOf(result)).toEqual(all.slice(0, errors));
        expect("truncated" in result).toBe(all.length > errors);
        if (all.length > errors) seen();
      },
    );
    await holds("truncated", property, 800);
    expect(seen.mock.calls.length).toBeGreaterThan(50);
  });

  it("only gives a field the errors that it has when all are checked, in both walkers", async () => {
    // The bean that is put around each schema has none of the params that a condition reads through `parent`.
    const samples = schemasWithInputs.filter((sample) => !fc.stringify(sample).includes("parent."));
    const property = fc.asyncProperty(samples, fc.boolean(), async ({ schema, inputs }, compile) => {
      const form = bean({ before: p.int({ mandatory: true }), rows: p.list(schema) });
      const all = errorsOf(await validateAsync({ rows: inputs }, form, { ...fixed, write: false }));
      const some = errorsOf(await validateAsync({ rows: inputs }, form, { ...fixed, compile, only: ["rows"] }));
      // After a factory's refusal no validator starts.
      fc.pre(!all.some(({ code }) => code === "bean.not.found"));
      expect(some).toEqual(all.slice(1));
    });
    await holds("only", property, 300);
  });
});
