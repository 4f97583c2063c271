import { Exclude, Expose, Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import { bean, factory, p, parse, SchemaError, urlencoded, validate, validateAsync } from "parambind";
import { ValidationException } from "parambind";
import { fromClass } from "parambind/class";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { compiled } from "./classes/compiled.ts";
import { declared, dto, expectParity, nested, outcome, starting, type Dto } from "./classes/dto.ts";

const Address = dto({ city: [cv.MinLength(2)], zip: [cv.IsOptional(), cv.IsInt()] });
const Person = dto({
  name: [cv.IsString()],
  age: [cv.IsOptional(), cv.Min(1), cv.IsInt()],
  address: [cv.IsOptional(), ...nested(Address)],
  homes: [cv.IsOptional(), cv.ArrayMaxSize(2), ...nested(Address, true)],
});
const Cat = dto({ lives: [cv.IsInt()] });
const Dog = dto({ kind: [cv.IsOptional(), cv.IsString()], good: [cv.IsBoolean()] });
const discriminator = {
  property: "kind",
  subTypes: [
    { name: "cat", value: Cat },
    { name: "dog", value: Dog },
  ],
};

const query = (text: string, type: Dto): unknown => outcome(urlencoded(text), fromClass(type));
const by = (name: string, validate: cv.ValidatorConstraintInterface["validate"], options?: cv.ValidationOptions) =>
  cv.ValidateBy({ name, validator: { validate, defaultMessage: () => `$property is not ${name}` } }, options);

describe("conversion", () => {
  const day = new Date("2024-02-29");

  it.each<[string, PropertyDecorator[], string, unknown]>([
    ["an integer", [cv.IsInt()], "v=+42+", { v: 42 }],
    ["a fraction for an integer", [cv.IsInt(), cv.Min(1)], "v=2.5", ["v: isInt"]],
    ["an integer past 2^53", [cv.IsInt()], "v=9007199254740993", ["v: isInt"]],
    ["an exponent for an integer", [cv.IsInt(), Type(() => Number)], "v=1e3", ["v: isInt"]],
    ["hexadecimal", [cv.IsNumber(), Type(() => Number)], "v=0x10", ["v: isNumber"]],
    ["a false word", [cv.IsBoolean(), Type(() => Boolean)], "v=off", { v: false }],
    ["no boolean", [cv.IsBoolean()], "v=maybe", ["v: isBoolean"]],
    ["a date", [cv.IsDate()], "v=2024-02-29", { v: day }],
    ["a day that is none", [cv.IsDate(), Type(() => Date)], "v=2023-02-29", ["v: isDate"]],
    ["a bigint", [cv.Allow(), Type(() => BigInt)], "v=9007199254740993", { v: 9007199254740993n }],
    ["bytes", [cv.Allow(), Type(() => Buffer)], "v=ab", { v: Buffer.from("ab") }],
    ["an enum in any case", [cv.IsEnum({ Up: "up" })], "v=UP", { v: "up" }],
    ["a boolean choice", [cv.Equals(true)], "v=on", { v: true }],
    ["mixed choices", [cv.IsIn([1, "a"])], "v=1", ["v: isIn"]],
    ["digits that stay text", [cv.IsNumberString(), declared(Number)], "v=007", { v: "007" }],
    ["an emitted type alone", [cv.IsDefined(), declared(Number)], "v=7", { v: 7 }],
    ["what no constraint refuses", [cv.IsDefined(), declared(Number)], "v=x", ["v: invalid.format"]],
    ["a group for text", [cv.IsDefined(), declared(String)], "v.a=1", ["v: invalid.format"]],
    ["a blank number", [cv.IsOptional(), cv.IsInt()], "v=", {}],
    ["a blank enum", [cv.IsOptional(), cv.IsEnum({ Up: "up" })], "v=", {}],
    ["blank text", [cv.IsOptional(), cv.IsEmail()], "v=", ["v: isEmail"]],
    ["equal repeats", [cv.IsInt()], "v=1&v=1", { v: 1 }],
    ["different repeats", [cv.IsInt()], "v=1&v=2", ["v: value.repeated"]],
    ["one item", [cv.IsInt({ each: true })], "v=1", { v: [1] }],
    ["several items", [cv.IsArray(), cv.IsInt({ each: true })], "v[]=1&v[]=2", { v: [1, 2] }],
    ["no item", [cv.IsArray()], "v=", { v: [] }],
    ["an item that no constraint refuses", [cv.IsArray(), Type(() => Number)], "v=1&v=x", ["v: invalid.format"]],
    ["rows of items", [cv.IsArray(), Type(() => Number)], "v[0][0]=1", { v: [[1]] }],
    ["a Set", [cv.IsInt({ each: true }), Type(() => Number), declared(Set)], "v=1&v=1", { v: new Set([1]) }],
    ["a Map", [cv.IsInt({ each: true }), Type(() => Map), declared(Map)], "v.a=1", { v: new Map([["a", 1]]) }],
    ["a Map by @Type", [cv.Allow(), Type(() => Map)], "v.a=1", { v: new Map([["a", "1"]]) }],
  ])("%s", (_, decorators, text, expected) => {
    expect(query(text, dto({ v: decorators }))).toEqual(expected);
  });

  it.each([5, { a: 1 }])("does not take %o for text", (v) => {
    expect(outcome({ v }, fromClass(dto({ v: [cv.IsString()] })))).toEqual(["v: isString"]);
    expect(outcome({ v }, fromClass(dto({ v: [cv.IsDefined(), declared(String)] })))).toEqual(["v: invalid.format"]);
  });

  it("keeps an initial value where the box is blank, except in an update", () => {
    const Page = dto({ page: [cv.IsInt()] }, starting({ page: 1 }));
    expect(query("page=", Page)).toEqual({ page: 1 });
    expect(outcome({ page: "" }, fromClass(Page), { partial: true })).toEqual(["page: isInt"]);
  });

  it.each([true, false])("reads a class that the compiler built, with emitted types: %s", (emits) => {
    const source = `
      enum Order { Rising, Falling }
      class Range { @Min(0) from: number }
      export class Search {
        @IsInt() page: number = 1;
        @IsOptional() @IsBoolean() exact?: boolean;
        @IsEnum(Order) order: Order;
        @IsString({ each: true }) tags: string[];
        @ValidateNested() @Type(() => Range) range: Range;
        @IsDefined() size: number;
      }`;
    const { Search } = compiled<{ Search: Dto }>(source, emits);
    expect(query("exact=no&order=falling&tags=a&range.from=3&size=9", Search)).toEqual({
      ...{ page: 1, exact: false, order: 1, tags: ["a"], range: { from: 3 } },
      size: emits ? 9 : "9",
    });
  });
});

describe("constraints", () => {
  it("reports every one that fails, with its message and its context", () => {
    const type = dto({ n: [cv.Min(5, { context: { hint: "more" } }), cv.IsInt({ message: "$value: {field}?" })] });
    expect(validate({ n: "2.5" }, fromClass(type))).toMatchObject({
      status: 400,
      errors: [
        { field: "n", code: "isInt", message: "2.5: {field}?", params: {} },
        { field: "n", code: "min", message: "n must not be less than 5", params: { hint: "more" } },
      ],
    });
  });

  it("takes a message from a function", async () => {
    const type = dto({ v: [cv.Equals(Symbol("it"), { message: ({ property }) => `${property} vs $constraint1` })] });
    expect(await expectParity(type, { v: 1 })).toEqual(["v equals v vs it"]);
  });

  it("applies those of the groups asked for", async () => {
    const type = dto({
      id: [cv.IsInt({ groups: ["edit"] })],
      name: [cv.IsString({ always: true })],
      note: [cv.IsString()],
    });
    expect(outcome({}, fromClass(type, { groups: ["edit"] }))).toEqual(["id: isInt", "name: isString"]);
    expect(outcome({ id: 1, name: "a" }, fromClass(type, { groups: ["new"] }))).toEqual({ name: "a" });
    expect(await expectParity(type, {})).toHaveLength(3);
  });

  it("inherits them, unless the subclass has its own for the property", async () => {
    const Child = dto({ name: [cv.MaxLength(1)] }, Person);
    expect(outcome({ name: "ab", age: "0" }, fromClass(Child))).toEqual(["name: maxLength", "age: min"]);
    expect(await expectParity(Child, { name: 1, age: 0 })).toHaveLength(2);
  });

  it("goes by @ValidateIf, which sees converted values", () => {
    const type = dto({ ships: [cv.IsBoolean()], to: [cv.ValidateIf(({ ships }) => ships), ...nested(Address)] });
    expect(query("ships=false&to.city=x&to.stray=1", type)).toEqual({ ships: false, to: { city: "x" } });
    expect(query("ships=true&to.city=x&to.zip=1", type)).toEqual(["to.city: minLength"]);
  });

  it("checks a getter, and writes to neither it nor a method", () => {
    class Base {
      get total(): number {
        return Reflect.get(this, "qty") * 2;
      }
      save(): void {}
    }
    const type = dto({ qty: [cv.IsInt()], total: [cv.Max(4)], save: [cv.Allow()] }, Base);
    expect(query("qty=3&total=1", type)).toEqual(["total: max"]);
    expect(Object.keys(parse({ qty: 1, total: 9, save: 1 }, fromClass(type)))).toEqual(["qty"]);
  });

  it("asks the container for a constraint class on each call", () => {
    class Free {
      constructor(private readonly taken: string) {}
      validate(value: unknown, { constraints }: cv.ValidationArguments): boolean {
        return value !== this.taken && value !== constraints[0];
      }
    }
    cv.ValidatorConstraint({ name: "free" })(Free);
    const schema = fromClass(dto({ name: [cv.Validate(Free, ["root"])] }));
    let taken = "ada";
    cv.useContainer({ get: (type) => type === Free && new Free(taken) }, { fallback: true });
    onTestFinished(() => cv.useContainer({ get: () => undefined }, { fallback: true }));
    expect([outcome({ name: "ada" }, schema), outcome({ name: "root" }, schema)]).toEqual([
      ["name: free"],
      ["name: free"],
    ]);
    taken = "bob";
    expect(outcome({ name: "ada" }, schema)).toEqual({ name: "ada" });
  });

  it("waits for async ones, also on each item and in a nested class", async () => {
    const Inner = dto({ tags: [cv.ArrayMinSize(3), by("known", async (tag) => tag === "a", { each: true })] });
    const type = dto({ inner: nested(Inner) });
    const expected = [
      "inner.tags arrayMinSize tags must contain at least 3 elements",
      "inner.tags known tags is not known",
    ];
    expect(await expectParity(type, { inner: { tags: ["a", "b"] } })).toEqual(expected);
    expect(await expectParity(type, { inner: { tags: ["a", "b"] } }, { convert: true })).toEqual(expected);
    expect(await expectParity(type, { inner: { tags: ["a", "a", "a"] } })).toEqual([]);
    expect(() => validate({ inner: { tags: ["a"] } }, fromClass(type))).toThrow(/Call validateAsync/);
  });

  it("checks what a promise gives under @ValidatePromise", async () => {
    const type = dto({ v: [cv.ValidatePromise(), cv.IsInt(), Transform(async ({ value }) => value)] });
    expect(await expectParity(type, { v: "x" })).toEqual(["v isInt v must be an integer number"]);
    const holder = fromClass(dto({ cat: [cv.ValidatePromise(), ...nested(Cat)] }));
    const result = await validateAsync({ cat: Promise.resolve({ lives: "x" }) }, holder);
    expect(result).toMatchObject({ errors: [{ field: "cat.lives", code: "isInt" }] });
  });

  it("fails input on which a built-in one throws", () => {
    expect(outcome({ v: "\ud800@example.org" }, fromClass(dto({ v: [cv.IsEmail()] })))).toEqual(["v: isEmail"]);
  });

  it.each([true, false])("lets any other exception through (compile: %s)", (compile) => {
    const run = (decorator: PropertyDecorator) => () =>
      validate({ v: "a" }, fromClass(dto({ v: [decorator] })), { compile });
    const broken = (): never => expect.unreachable("offline");
    expect(run(cv.Matches("("))).toThrow(/Invalid regular expression/);
    expect(run(by("own", broken))).toThrow("offline");
    expect(run(by("isEnum", broken))).toThrow("offline");
  });

  it("reports a ValidationException from one", () => {
    const refuse = (): never => {
      throw new ValidationException("v", "taken");
    };
    expect(outcome({ v: 1 }, fromClass(dto({ v: [by("own", refuse)] })))).toEqual(["v: taken"]);
  });
});

describe.each([true, false])("nested classes, with convert: %s", (convert) => {
  const schema = fromClass(Person, { convert });

  it("makes instances from flat keys, without what is undeclared", () => {
    const value = parse(urlencoded("name=a&x=1&address.city=Oslo&address.x=1&homes[0][city]=Rome"), schema);
    expect(value).toEqual({ name: "a", address: { city: "Oslo" }, homes: [{ city: "Rome" }] });
    expect([value.address, Object(value.homes)[0]]).toEqual([expect.any(Address), expect.any(Address)]);
  });

  it("names errors by their paths, and checks a list beside its items", () => {
    const errors = outcome({ name: "a", homes: [{ city: "ab" }, { city: "a" }, { city: "ab" }] }, schema);
    expect(Object(errors).toSorted()).toEqual(["homes: arrayMaxSize", "homes[1].city: minLength"]);
  });

  it("refuses null for one that is not optional", () => {
    expect(outcome({ cat: null }, fromClass(dto({ cat: nested(Cat) }), { convert }))).toEqual([
      "cat: nestedValidation",
    ]);
  });

  it("rejects unknown keys at every level on request", () => {
    const errors = outcome(
      { name: "a", x: 1, address: { city: "ab", y: 1 } },
      fromClass(Person, { convert, unknown: "reject" }),
    );
    expect(errors).toEqual(["address.y: param.unknown", "x: param.unknown"]);
  });

  it("leaves out what is absent with partial, but not from a list's items", () => {
    expect(outcome({ address: { zip: 1 } }, schema, { partial: true })).toEqual({ address: { zip: 1 } });
    expect(outcome({ homes: [{ zip: 1 }] }, schema, { partial: true })).toEqual(["homes[0].city: minLength"]);
  });

  it.each([true, false])(
    "picks a subtype by its discriminator, which is kept: %s",
    async (keepDiscriminatorProperty) => {
      const type = dto({
        pets: [cv.ValidateNested(), Type(() => Object, { discriminator, keepDiscriminatorProperty })],
      });
      const pets = [
        { kind: "cat", lives: 9 },
        { kind: "dog", good: true },
      ];
      expect(await expectParity(type, { pets }, { convert })).toEqual([]);
      expect(parse({ pets }, fromClass(type, { convert })).pets).toEqual([expect.any(Cat), expect.any(Dog)]);
      expect(outcome({ pets: { kind: "fish" } }, fromClass(type, { convert }))).toEqual(["pets: unknownValue"]);
    },
  );

  it("goes by a discriminator in a list's lists and in a Map too", () => {
    const pets = (type: unknown) =>
      fromClass(dto({ pets: [cv.ValidateNested(), Type(() => Dog, { discriminator }), declared(type)] }), { convert });
    expect(outcome({ pets: [[{ kind: "cat" }]] }, pets(Array))).toEqual(["pets[0][0].lives: isInt"]);
    expect(outcome({ pets: { tom: { kind: "cat" } } }, pets(Map))).toEqual(["pets.tom.lives: isInt"]);
  });

  it("picks a class by the input", () => {
    const type = dto({
      is: [cv.Allow()],
      pet: [cv.ValidateNested(), Type((help) => (help?.object.is === "cat" ? Cat : Dog))],
    });
    expect(outcome({ is: "cat", pet: {} }, fromClass(type, { convert }))).toEqual(["pet.lives: isInt"]);
  });

  it.each([Map, Set])("fills a %o", async (collection) => {
    const type = dto({ cats: [...nested(Cat, true), declared(collection)] });
    const holding = (cat: object): object => ({ cats: collection === Map ? { 0: cat } : [cat] });
    expect(await expectParity(type, holding({ lives: 9 }), { convert })).toEqual([]);
    expect(await expectParity(type, holding({}), { convert })).toHaveLength(1);
  });

  it("builds a class that has @Type alone, unchecked and with all its keys", async () => {
    const Loose = dto({ id: [cv.IsInt(), Expose({ name: "ID" })], at: [Type(() => Date)], secret: [Exclude()] });
    const type = dto({ v: [cv.Allow(), Type(() => Loose)] });
    const input = { v: { ID: "x", at: "2024-02-29", secret: 1, more: [1] } };
    expect(await expectParity(type, input, { convert })).toEqual([]);
  });

  it("reads a nested name that has a dot literally", () => {
    const type = dto({ hub: nested(dto({ "a.b": [cv.IsInt()] })) });
    expect(outcome({ hub: { "a.b": 1 } }, fromClass(type, { convert }))).toEqual({ hub: { "a.b": 1 } });
  });

  it("applies the whitelist to what a transform made, and never to the caller's instance", () => {
    const cat = (): object => Object.assign(new Cat(), { lives: 9, stray: 1 });
    const through = (make: (params: { value: unknown }) => unknown) =>
      fromClass(dto({ cat: [cv.ValidateNested(), Transform(make)] }), { convert });
    expect(outcome({ cat: "tom" }, through(cat))).toEqual({ cat: { lives: 9 } });
    const sent = cat();
    expect(
      outcome(
        { cat: sent },
        through(({ value }) => value),
      ),
    ).toEqual({ cat: { lives: 9 } });
    expect(sent).toEqual({ lives: 9, stray: 1 });
  });
});

describe("class-transformer's decorators", () => {
  it("gives a transform text, and converts what it returns", () => {
    const type = dto({ ids: [cv.IsInt({ each: true }), Transform(({ value }) => value.split(","))] });
    expect(query("ids=1,2", type)).toEqual({ ids: [1, 2] });
  });

  it("gives a transform the converted value where there is a @Type", () => {
    expect(query("n=2", dto({ n: [cv.IsInt(), Type(() => Number), Transform(({ value }) => value + 1)] }))).toEqual({
      n: 3,
    });
  });

  const capped = [Type(() => Number), Transform(({ value }) => Math.min(value, 100))];
  const split = [Type(() => Number), Transform(({ value }) => String(value).split(",").map(Number))];

  it.each<[string, PropertyDecorator[], string, unknown]>([
    ["a blank", [...capped, cv.IsInt()], "v=+", { v: 20 }],
    [
      "a blank that is exposed",
      [Type(() => Number), Transform(({ value }) => value ?? 7), Expose(), cv.IsInt()],
      "v=",
      { v: 7 },
    ],
    ["hexadecimal", [...capped, cv.IsInt()], "v=0x10", ["v: isInt"]],
    ["hexadecimal in an array of one", [...capped, cv.IsInt()], "v[]=0x10", ["v: isInt"]],
    [
      "no boolean",
      [Type(() => Boolean), Transform(({ value }) => !!value), cv.IsBoolean()],
      "v=nope",
      ["v: isBoolean"],
    ],
    ["what no constraint refuses", [...capped, cv.IsDefined()], "v=x", ["v: invalid.format"]],
    ["a blank list", [...split, cv.IsInt({ each: true })], "v=", { v: [] }],
    ["one bad item", [...split, cv.IsInt({ each: true })], "v=0x10", ["v: isInt"]],
    ["a bad item among others", [...split, cv.IsArray()], "v=1&v=0x10", ["v: invalid.format"]],
    ["a blank item", [...split, cv.IsInt({ each: true })], "v=1&v=", ["v: isInt"]],
  ])("keeps from a transform beside a @Type %s", (_, v, text, expected) => {
    const type = dto({ v }, starting({ v: 20 }));
    expect(query(text, type)).toEqual(expected);
    const conditional = dto({ in: [cv.ValidateIf(() => true), ...nested(type)] });
    expect(query(`in.${text.replaceAll("&", "&in.")}`, conditional)).toEqual(
      Array.isArray(expected) ? expected.map((error) => `in.${error}`) : { in: expected },
    );
  });

  it("keeps a blank from such a transform in an update too", () => {
    const patched = (rule: PropertyDecorator) =>
      outcome({ v: "" }, fromClass(dto({ v: [...capped, rule] })), { partial: true });
    expect([patched(cv.IsInt()), patched(cv.IsOptional())]).toEqual([["v: isInt"], { v: null }]);
  });

  it("lets such a transform split a list's text, and make text of a value", () => {
    const list = dto({ v: [...split, cv.IsInt({ each: true })] });
    expect([query("v=1", list), query("v=1,2&v=3", list)]).toEqual([{ v: [1] }, { v: [1, 2, 3] }]);
    const tagged = dto({ v: [Type(() => Number), Transform(({ value }) => `#${value}`), cv.IsString()] });
    expect([query("v=1", tagged), query("v=x", tagged)]).toEqual([{ v: "#1" }, ["v: invalid.format"]]);
  });

  it.each(["", "0x10", "x"])("coerces %j for a transform as class-transformer does, with convert: false", async (v) => {
    await expectParity(dto({ v: [...capped, cv.IsInt()] }), { v });
  });

  it("shows a transform the object as it was sent", () => {
    const look = ({ obj }: { obj: Record<string, unknown> }): unknown => {
      const seen = [obj.n, "absent" in obj, JSON.stringify(obj)];
      obj.absent = 1;
      delete obj.n;
      return [...seen, { ...obj }];
    };
    const type = dto({ n: [cv.IsInt()], absent: [cv.Allow()], seen: [cv.Allow(), Expose(), Transform(look)] });
    expect(query("n=1", type)).toEqual({ n: 1, seen: ["1", false, '{"n":"1"}', { absent: 1 }] });
  });

  it("reads a property under its exposed name only, and names errors by it", () => {
    const type = dto({ userId: [cv.IsInt(), Expose({ name: "user_id" })], m: [cv.IsInt(), Expose({ name: "hub.m" })] });
    expect(query("user_id=1&hub.m=2", type)).toEqual({ userId: 1, m: 2 });
    expect(query("user_id=x&userId=1", type)).toEqual(["user_id: isInt", "hub.m: isInt"]);
  });

  it("does not rename input for a name that is for output", async () => {
    expect(await expectParity(dto({ id: [cv.IsInt(), Expose({ name: "ID", toPlainOnly: true })] }), { id: 1 })).toEqual(
      [],
    );
  });

  it("does not read what is excluded, even under an exposed name", () => {
    const type = dto({ a: [cv.Allow()], b: [cv.Allow(), Expose()], c: [cv.Allow(), Exclude(), Expose({ name: "C" })] });
    Exclude()(type);
    expect(query("a=1&b=1&C=1", type)).toEqual({ b: "1" });
  });

  it("keeps the initial value of an undecorated property", () => {
    expect(query("role=admin", dto({ a: [cv.Allow()] }, starting({ role: "user" })))).toEqual({ role: "user" });
  });
});

describe("as a bean", () => {
  it("takes expressions, which wait for the constraints of what they read", () => {
    const range = fromClass(dto({ from: [cv.Min(0)], to: [cv.Min(0)] })).with({
      expressions: [{ value: "bean.from < bean.to", field: "to" }],
    });
    expect(outcome({ from: "10", to: "9" }, range)).toEqual(["to: expression.failed"]);
    expect(outcome({ from: "10", to: "-1" }, range)).toEqual(["to: min"]);
  });

  it("writes into a factory's object, once all has passed", () => {
    const stored = { name: "Ada", age: 36, address: { city: "Oslo", zip: 1 } };
    const edit = fromClass(Person).with({ factory: factory({ id: p.int({ mandatory: true }) }, () => stored) });
    expect(outcome(urlencoded("id=1&name=Bea&age=0"), edit)).toEqual(["age: min"]);
    expect(outcome(urlencoded("name=Bea"), edit)).toEqual(["id: mandatory"]);
    expect(stored.name).toBe("Ada");
    expect(parse(urlencoded("id=1&age=37&address.zip=2"), edit)).toBe(stored);
    expect(stored).toEqual({ name: "Ada", age: 37, address: { city: "Oslo", zip: 2 } });
  });

  it("can be picked from, extended and nested", () => {
    const schema = fromClass(Person);
    expect(outcome({ age: "0" }, schema.pick("age"))).toEqual(["age: min"]);
    expect(outcome({ age: "0", ok: "1" }, schema.omit("name").extend({ age: p.int(), ok: p.boolean() }))).toEqual({
      age: 0,
      ok: true,
    });
    expect(outcome({ "all[0].name": 1 }, bean({ all: p.list(schema) }))).toEqual(["all[0].name: isString"]);
  });

  it("reads the decorators once", () => {
    const schema = fromClass(Person, { convert: false });
    const read = vi.spyOn(cv.getMetadataStorage(), "getTargetValidationMetadatas");
    onTestFinished(() => read.mockRestore());
    expect(outcome({ name: "a", homes: [{ city: "a" }] }, schema)).toEqual(["homes[0].city: minLength"]);
    expect(read).not.toHaveBeenCalled();
  });

  it("generates no code with compile: false", () => {
    const generate = vi.spyOn(globalThis, "Function");
    onTestFinished(() => generate.mockRestore());
    expect(parse({ a: "1" }, fromClass(dto({ a: [cv.IsInt()] })), { compile: false })).toEqual({ a: 1 });
    expect(generate).not.toHaveBeenCalled();
  });
});

describe.each([true, false])("hostile input, with convert: %s", (convert) => {
  const Tree: Dto = dto({
    next: [cv.ValidateNested(), Type(() => Tree)],
    set: [cv.ValidateNested(), Type(() => Tree), declared(Set)],
    json: [cv.ValidateNested(), Transform(({ value }) => JSON.parse(value))],
    n: [cv.IsOptional(), cv.IsInt(), Type(() => Number)],
    any: [cv.Allow()],
  });
  const schema = fromClass(Tree, { convert });

  it.each(["next", "n", "any"])("stops at the depth limit in a cycle through %s", (name) => {
    const cycle: Record<string, unknown> = {};
    cycle[name] = cycle;
    expect(outcome(cycle, schema)).toEqual([": limit.exceeded"]);
  });

  it("stops in a cycle through a Set, and in what a transform parsed", () => {
    const cycle = { set: new Set() };
    cycle.set.add(cycle);
    expect(outcome(cycle, schema)).toEqual([": limit.exceeded"]);
    expect(outcome({ json: "[".repeat(20_000) + "]".repeat(20_000) }, schema)).toEqual([": limit.exceeded"]);
  });

  it("keeps to the limits on items and errors", () => {
    const homes = Array.from({ length: 5 }, () => ({ city: "a" }));
    const person = fromClass(Person, { convert });
    expect(outcome({ homes }, person, { limits: { items: 4 } })).toEqual([": limit.exceeded"]);
    expect(outcome({ homes }, person, { limits: { errors: 3 } })).toHaveLength(3);
  });

  it("lets no key reach a prototype or hide a method", () => {
    const keys = '"__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 1 } }, "toString": 1';
    const input = JSON.parse(`{ ${keys}, "next": { ${keys}, "n": 1 }, "any": { ${keys}, "prototype": 1, "a": 1 } }`);
    const value = parse({ ...input, "__proto__.polluted": 1, "any.__proto__.polluted": 1 }, schema);
    expect(JSON.stringify(value)).toBe('{"next":{"n":1},"any":{"a":1}}');
    for (const object of [value, value.next, value.any, {}]) expect(object).not.toHaveProperty("polluted");
    expect(outcome({ n: { toString: 1 } }, schema)).toEqual(["n: isInt"]);
  });

  it("does not throw on a value that has no primitive", () => {
    expect(outcome({ n: Object.create(null) }, schema)).toEqual(["n: isInt"]);
  });
});

describe("a SchemaError", () => {
  const Needy = class {
    constructor(required: string) {
      required.trim();
    }
  } as new () => object;
  const ofUnknownKind: PropertyDecorator = ({ constructor: target }, propertyName) =>
    cv.getMetadataStorage().addValidationMetadata(Object({ type: "novel", target, propertyName }));
  const reading = (decorator: PropertyDecorator) => validate({ v: {} }, fromClass(dto({ v: [cv.Allow(), decorator] })));

  it.each<[string, () => unknown, RegExp]>([
    ["no class", () => fromClass(Object(() => 1)), /takes a class/],
    ["an unknown option", () => fromClass(Cat, Object({ group: ["a"] })), /groups/],
    ["no decorator", () => fromClass(class {}), /no class-validator decorator/],
    ["none in the groups", () => fromClass(Cat, { groups: ["a"] }), /in the groups a/],
    ["a constructor that needs arguments", () => fromClass(dto({ v: [cv.Allow()] }, Needy)), /without arguments/],
    ["a symbol", () => fromClass(dto({ [Symbol("v")]: [cv.Allow()] })), /is a symbol/],
    ["a name with a dot", () => fromClass(dto({ "a.b": [cv.Allow()] })), /@Expose\({ name: "a.b" }\)/],
    [
      "a shared name",
      () => fromClass(dto({ a: [cv.Allow()], b: [cv.Allow(), Expose({ name: "a" })] })),
      /like another/,
    ],
    ["an unknown kind of rule", () => fromClass(dto({ v: [ofUnknownKind] })), /unknown kind "novel"/],
    ["an unregistered constraint", () => fromClass(dto({ v: [cv.Validate(class {})] })), /@ValidatorConstraint/],
    ["@ValidateNested alone", () => fromClass(dto({ v: [cv.ValidateNested()] })), /Add @Type/],
    ["a mistake further down", () => fromClass(dto({ v: nested(dto({ w: [cv.ValidateNested()] })) })), /Sample.w/],
    ["a @Type that gives nothing", () => fromClass(dto({ v: [cv.Allow(), Type()] })), /gives no class/],
    [
      "BigInt unconverted",
      () => fromClass(dto({ v: [cv.Allow(), Type(() => BigInt)] }), { convert: false }),
      /convert/,
    ],
    [
      "a subclass of Array",
      () => fromClass(dto({ v: [...nested(Cat), declared(class extends Array {})] })),
      /subclass/,
    ],
    ["an undeclared key in obj", () => reading(Transform(({ obj }) => obj.other)), /reads "other"/],
    ["newObject", () => reading(Type((help) => help?.newObject.constructor)), /reads newObject/],
  ])("is thrown for %s", (_, define, message) => {
    expect(define).toThrow(SchemaError);
    expect(define).toThrow(message);
  });

  it("is thrown when the decorators write to another copy of class-transformer", async () => {
    vi.resetModules();
    vi.doMock("class-transformer", () => ({ Expose: () => () => undefined, TransformationType: {} }));
    onTestFinished(() => vi.doUnmock("class-transformer"));
    const fresh = await import("parambind/class");
    expect(() => fresh.fromClass(Cat)).toThrow(/loaded twice/);
  });
});
