/** Decorated classes, and what each side makes of an input for one. */
import "reflect-metadata";
import { plainToInstance, Type } from "class-transformer";
import { validate as validateInstance, ValidateNested, type ValidationError } from "class-validator";
import { validate, validateAsync, type FieldError, type Schema } from "parambind";
import { fromClass, type ClassOptions } from "parambind/class";
import { expect } from "vitest";

export type Dto = new () => Record<string, unknown>;

/** Stands for the type that `emitDecoratorMetadata` records. */
export const declared = (type: unknown): PropertyDecorator => Reflect.metadata("design:type", type);

/** The usual pair of decorators for a nested class. */
export const nested = (type: Dto, each = false): PropertyDecorator[] => [ValidateNested({ each }), Type(() => type)];

/** A class with these decorators, applied last first as the compiler does. */
export function dto(properties: Record<string | symbol, PropertyDecorator[]>, Base: new () => object = class {}): Dto {
  class Sample extends Base {}
  for (const name of Reflect.ownKeys(properties)) {
    for (const decorate of properties[name].toReversed()) decorate(Sample.prototype, name);
  }
  return Sample as Dto;
}

/** A base class whose instances start with these values. */
export const starting = (values: object): new () => object =>
  class {
    constructor() {
      Object.assign(this, values);
    }
  };

type Call = Parameters<typeof validate>[2];

/** The value, or each error as `field: code`. Both walkers have to agree on it. */
export function outcome(input: unknown, schema: Schema, options?: Call): unknown {
  const result = validate(input, schema, options);
  expect(validate(input, schema, { ...options, compile: false })).toEqual(result);
  return result.ok ? result.value : result.errors.map(({ field, code }) => `${field}: ${code}`);
}

function linesOf(errors: readonly ValidationError[], above: readonly string[] = []): string[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = property === undefined ? above : [...above, property];
    const own = Object.entries(constraints).map(([code, message]) => `${path.join(".")} ${code} ${message}`);
    return [...own, ...linesOf(children, path)];
  });
}

const lineOf = ({ path, code, message }: FieldError): string => `${path.join(".")} ${code} ${message}`;

/** Holds both walkers to class-validator's verdict, and gives its errors as `path code message`. */
export async function expectParity(
  type: Dto,
  input: object,
  { isSameValue = true, ...options }: ClassOptions & { isSameValue?: boolean } = {},
): Promise<string[]> {
  const groups = options.groups && [...options.groups];
  // class-transformer deletes discriminators from its input.
  const instance = plainToInstance(type, structuredClone(input), { groups });
  const expected = linesOf(await validateInstance(instance, { whitelist: true, groups }));
  for (const compile of [true, false]) {
    const schema = fromClass(type, { convert: false, ...options });
    const result = await validateAsync(input, schema, { compile, limits: { errors: 10_000 } });
    expect(result.ok ? [] : result.errors.map(lineOf)).toEqual(expected);
    if (!result.ok) continue;
    expect(result.value).toBeInstanceOf(type);
    if (isSameValue) expect(result.value).toEqual(instance);
  }
  return expected;
}
