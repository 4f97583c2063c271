import fc from "fast-check";
import { expect, it } from "vitest";
import { holds } from "../../../../../test/support/seeded.ts";
import { isMultipleOf } from "./multiple.ts";

it("agrees with a division in which every zero is written out", async () => {
  const step = fc.constantFrom(1n, 3n, 8n, 25n, 512n, 8192n, 3125n, 70n);
  const property = fc.property(fc.bigInt(-999n, 999n), fc.nat(999), step, fc.nat(20), (digits, zeros, unit, places) => {
    const exponent = zeros % 2 ? zeros : zeros % 20;
    const expected = (digits * 10n ** BigInt(exponent)) % (unit * 10n ** BigInt(places)) === 0n;
    expect(isMultipleOf(`${digits}${"0".repeat(exponent)}e-30`, `${unit}e${places - 30}`)).toBe(expected);
  });
  await holds("isMultipleOf equals a division", property, 1000);
});
