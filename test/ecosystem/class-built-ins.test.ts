import * as cv from "class-validator";
import { fromClass } from "parambind/class";
import { describe, expect, it } from "vitest";
import { BUILT_INS } from "./classes/built-ins.ts";
import { declared, dto, expectParity, outcome } from "./classes/dto.ts";

/** Decorators that are no constraints. class.test.ts has each of them. */
const STRUCTURAL = [
  ...["Allow", "IsOptional", "Validate", "ValidateBy", "ValidateIf", "ValidateNested", "ValidatePromise"],
  "ValidatorConstraint",
];
const OTHERS = [undefined, null, "", " ", "x y!", 0, 2.5, true, [], ["a", "a"], {}];

function textOf(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? value : String(value);
}

it("knows every decorator that class-validator exports", () => {
  const decorators = Object.entries(cv)
    .filter(([name, value]) => /^[A-Z]/.test(name) && typeof value === "function" && !/^class/.test(String(value)))
    .map(([name]) => name);
  expect([...Object.keys(BUILT_INS), ...STRUCTURAL].sort()).toEqual(decorators.sort());
});

describe.each(Object.entries(BUILT_INS))("@%s", (name, [args, accepted, refused]) => {
  const decorator = (): PropertyDecorator => Reflect.get(cv, name)(...args);

  describe.each([true, false])("with emitted types: %s", (emits) => {
    const type = dto({ value: [decorator(), ...(emits ? [declared(Object(accepted).constructor)] : [])] });

    it("gives class-validator's verdicts and messages", async () => {
      expect(await expectParity(type, { value: accepted })).toEqual([]);
      const errors: string[] = [];
      for (const value of [refused, ...OTHERS]) errors.push(...(await expectParity(type, { value })));
      expect(errors).not.toEqual([]);
    });

    it("reads its value from text", () => {
      expect(outcome({ value: textOf(accepted) }, fromClass(type))).toEqual({ value: accepted });
    });
  });
});
