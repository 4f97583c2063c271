import { Exclude, Expose, Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import fc from "fast-check";
import { validateAsync } from "parambind";
import { fromClass } from "parambind/class";
import { expect, it } from "vitest";
import { holds } from "../support/seeded.ts";
import { declared, dto, expectParity, starting, type Dto } from "./classes/dto.ts";

const NAMES = ["a", "b", "c"];
type Options = cv.ValidationOptions;

const custom = (name: string, validate: cv.ValidatorConstraintInterface["validate"], options: Options) =>
  cv.ValidateBy({ name, validator: { validate, defaultMessage: () => `$property is not ${name}: $value` } }, options);

const RULES: Record<string, (options: Options) => PropertyDecorator> = {
  string: cv.IsString,
  int: cv.IsInt,
  boolean: cv.IsBoolean,
  date: cv.IsDate,
  array: cv.IsArray,
  object: cv.IsObject,
  defined: cv.IsDefined,
  notEmpty: cv.IsNotEmpty,
  optional: cv.IsOptional,
  allow: cv.Allow,
  min: (options) => cv.Min(1, options),
  higherMin: (options) => cv.Min(5, options),
  length: (options) => cv.Length(1, 3, options),
  among: (options) => cv.IsIn(["x", 7], options),
  member: (options) => cv.IsEnum({ X: "X", Seven: 7 }, options),
  size: (options) => cv.ArrayMinSize(2, options),
  ifA: (options) => cv.ValidateIf(({ a }) => Boolean(a), options),
  likeB: (options) => custom("likeB", (value, args) => typeof value === typeof Object(args?.object).b, options),
  eventually: (options) => custom("eventually", async (value) => value !== "x", { ...options, each: false }),
};

const MAPPINGS: Record<string, () => PropertyDecorator> = {
  number: () => Type(() => Number),
  string: () => Type(() => String),
  boolean: () => Type(() => Boolean),
  date: () => Type(() => Date),
  trim: () => Transform(({ value }) => (typeof value === "string" ? value.trim() : value)),
  fallback: () => Transform(({ value }) => value ?? 7),
  groupOnly: () => Transform(() => "x", { groups: ["g"] }),
  outgoing: () => Transform(() => 0, { toPlainOnly: true }),
  expose: () => Expose(),
  exposeInGroup: () => Expose({ groups: ["g"] }),
  exclude: () => Exclude(),
};

interface PropertySpec {
  readonly rules: readonly (readonly [string, Options])[];
  readonly mappings: readonly string[];
  readonly inner?: { readonly first: ClassSpec; readonly second?: ClassSpec; readonly each: boolean };
  readonly emitted?: string;
}

interface ClassSpec {
  readonly properties: Record<string, PropertySpec>;
  readonly base?: ClassSpec;
}

const rarely = <Value>(value: fc.Arbitrary<Value>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary: value, weight: 1 });

const options = fc.record({
  each: rarely(fc.constant(true)),
  always: rarely(fc.boolean()),
  groups: rarely(fc.subarray(["g", "h"])),
  message: rarely(fc.constant("$target.$property got $value, not $constraint1")),
  validateIf: rarely(fc.constant((_: unknown, value: unknown) => value !== null)),
});

function classSpec(depth: number): fc.Arbitrary<ClassSpec> {
  const below = depth > 0 ? classSpec(depth - 1) : undefined;
  const none = fc.constant(undefined);
  const property = fc.record({
    rules: fc.array(fc.tuple(fc.constantFrom(...Object.keys(RULES)), options), { minLength: 1, maxLength: 3 }),
    mappings: fc.array(fc.constantFrom(...Object.keys(MAPPINGS)), { maxLength: 1 }),
    inner: below ? fc.oneof(none, fc.record({ first: below, second: rarely(below), each: fc.boolean() })) : none,
    emitted: rarely(fc.constantFrom("String", "Number", "Array", "Object")),
  });
  return fc.record({
    properties: fc.dictionary(fc.constantFrom(...NAMES), property, { minKeys: 1 }),
    base: below ? rarely(below) : none,
  });
}

function nesting({ first, second, each }: NonNullable<PropertySpec["inner"]>): PropertyDecorator[] {
  const type = classOf(first);
  const discriminator = second && { property: "kind", subTypes: [{ name: "x", value: classOf(second) }] };
  return [cv.ValidateNested({ each, always: true }), Type(() => type, { discriminator })];
}

function classOf({ properties, base }: ClassSpec): Dto {
  const decorators = ({ rules, mappings, inner, emitted }: PropertySpec): PropertyDecorator[] => [
    ...rules.map(([name, own]) => RULES[name](own)),
    ...(inner ? nesting(inner) : mappings.map((name) => MAPPINGS[name]())),
    ...(emitted ? [declared(Reflect.get(globalThis, emitted))] : []),
  ];
  const own = Object.entries(properties).map(([name, property]) => [name, decorators(property)]);
  // `c` is always on the whitelist: class-validator would delete its initial value otherwise.
  return dto(
    Object.fromEntries(own),
    base ? classOf(base) : dto({ c: [cv.Allow({ always: true })] }, starting({ c: 1 })),
  );
}

const leaf = fc.constantFrom("x", " x ", "", "7", "long text", "2024-02-29", "false", "$&", 0, 7, 2.5, true, false);

function objects(depth: number): fc.Arbitrary<object> {
  const present = depth > 0 ? fc.oneof(leaf, objects(depth - 1)) : leaf;
  // Where there is a discriminator, class-transformer throws on a null item and overlooks it in a list's lists.
  const row = fc.array(
    present.filter((item) => !("kind" in Object(item))),
    { maxLength: 1 },
  );
  const list = fc.array(fc.oneof(present, present, row), { maxLength: 2 });
  const value = fc.oneof(present, present, list, fc.constant(null));
  return fc.dictionary(fc.constantFrom(...NAMES, "kind", "stray"), value, { noNullPrototype: true });
}

const inputs = fc.array(objects(2), { minLength: 4, maxLength: 4 });
const groups = fc.constantFrom(undefined, undefined, ["g"], ["h", "g"]);

it("reports what class-validator reports, for generated classes and objects", async () => {
  const property = fc.asyncProperty(classSpec(2), inputs, groups, async (spec, sent, chosen) => {
    const type = classOf(spec);
    // class-validator leaves undeclared keys in a nested object that `@ValidateIf` passes over.
    const isSameValue = !JSON.stringify(spec).includes("ifA");
    for (const input of sent) await expectParity(type, input, { groups: chosen, isSameValue });
  });
  await holds("fromClass and class-validator agree", property);
});

it("converts alike in both walkers, and leaves its input as it was", async () => {
  const call = fc.record({ partial: fc.boolean(), unknown: fc.constantFrom("reject" as const, "ignore" as const) });
  const property = fc.asyncProperty(classSpec(2), inputs, call, async (spec, sent, { partial, unknown }) => {
    const schema = fromClass(classOf(spec), { unknown });
    for (const input of sent) {
      const before = structuredClone(input);
      const result = await validateAsync(input, schema, { partial });
      expect(await validateAsync(input, schema, { partial, compile: false })).toEqual(result);
      expect(input).toEqual(before);
    }
  });
  await holds("fromClass is the same in both walkers", property, 150);
});
