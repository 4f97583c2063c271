import "reflect-metadata";
import { ValidationPipe, type INestApplication, type PipeTransform, type Type } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { SchemaError } from "parambind";
import { ParambindPipe } from "parambind/nest";
import { afterAll, describe, expect, it } from "vitest";
import { compiled } from "./classes/compiled.ts";

const SOURCE = `
  @ValidatorConstraint({ name: "free", async: true })
  class Free {
    async validate(name: unknown) { return name !== "x"; }
    defaultMessage() { return "$property is taken"; }
  }
  class Geo { @Min(0) lat: number }
  class Address {
    @MinLength(2) city: string;
    @IsOptional() @ArrayMinSize(2) @ValidateNested({ each: true }) @Type(() => Geo) points?: Geo[];
  }
  class Blank {}
  class User {
    @MinLength(2) @Validate(Free) name: string;
    @IsInt() @Min(1) age: number = 18;
    @IsOptional() @Transform(({ value, obj }) => value + (obj.suffix ?? "")) nick?: string;
    @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
    @IsOptional() @ArrayMinSize(2) @ValidateNested({ each: true }) @Type(() => Address) homes?: Address[];
    @IsOptional() @Expose({ name: "work_place" }) @ValidateNested() @Type(() => Address) work?: Address;
    @IsOptional() @ValidateNested() @Type(() => Blank) blank?: Blank;
    @IsOptional() @IsObject() meta?: object;
  }
  class Search {
    @IsOptional() @MinLength(2) q?: string;
    @IsOptional() @Type(() => Number) @IsInt() @Min(1) page?: number;
    @IsOptional() @IsInt() size?: number;
    @IsOptional() @Type(() => Boolean) @IsBoolean() exact?: boolean;
    @IsOptional() @IsArray() tags?: string[];
    @IsOptional() sort?: string;
    @IsOptional() @IsString() "hub.mode"?: string;
    @IsOptional() @ValidateNested() @Type(() => Geo) geo?: Geo;
    @IsOptional() @IsObject() filter?: Record<string, string>;
    @IsOptional() @IsInt({ each: true }) @Type(() => Number) stock?: Map<string, number>;
    @IsOptional() @Type(() => Number) @Transform(({ value }) => Math.min(value, 100)) @IsInt() limit?: number;
    @IsOptional() @IsNotEmpty() owner?: string | number;
    @IsOptional() @Transform(({ value }) => value.split(",")) @IsArray() ids?: string[];
    @IsOptional() @Transform(({ value }) => JSON.parse(value)) @IsObject() where?: object;
  }
  class ById { @Type(() => Number) @IsInt() id: number }
  class Account { @IsInt({ groups: ["edit"] }) id: number; @IsOptional() note?: string; role = "user" }
  class Odd {
    @IsOptional() @IsEmail() email?: string;
    @ValidateIf(() => false) @ValidateNested() @Type(() => Geo) geo?: Geo;
    @ValidateNested() @Type(() => Blank, { discriminator: { property: "is", subTypes: [{ name: "geo", value: Geo }] } })
    grid?: Blank[][];
    @IsOptional() first?: string;
    set full(name: string) { this.first = name; }
    @IsOptional() @Exclude() @Expose({ name: "is_admin" }) admin?: boolean;
  }
  class Mistaken { @ValidateNested() geo: Geo }
  const Who = createParamDecorator(() => ({ name: 1 }));

  @Controller()
  class Routes {
    @Post("users") user(@Body() body: User) { return { body, isInstance: body instanceof User }; }
    @Post("address") address(@Body("address") body: Address) { return { body }; }
    @Post("accounts") account(@Body() body: Account) { return { body }; }
    @Post("odd") odd(@Body() body: Odd) { return { body }; }
    @Post("blank") blank(@Body() body: Blank) { return { body }; }
    @Post("mistaken") mistaken(@Body() body: Mistaken) { return { body }; }
    @Post("raw") raw(@Body() body: object, @Body("n") n: number) { return { body, n }; }
    @Get("search") search(@Query() query: Search) { return query; }
    @Get("ids/:id") byId(@Param() path: ById) { return path; }
    @Get("keys/:key") key(@Param("key") key: Blank) { return { key }; }
    @Get("files/*path") file(@Param("path") path: string) { return { path }; }
    @Get("piped/:id") piped(@Param("id", ParseIntPipe) id: number) { return { id }; }
    @Get("single") single(@Query("n") n: number, @Query("b") b: boolean, @Query("s") s: string, @Query("d") d: Date) {
      return { n, b, s, d };
    }
    @Get("who") who(@Who() who: User) { return who; }
  }
  @Module({ controllers: [Routes] })
  export class App {}
`;
const { App } = compiled<{ App: Type }>(SOURCE, true);

/** A path, and for a POST its JSON text or a value for that. */
type Request = readonly [path: string, body?: unknown];
type Client = (...request: Request) => Promise<{ status: number; body: unknown }>;

const apps: INestApplication[] = [];
afterAll(() => Promise.all(apps.map((app) => app.close())));

async function serve(pipe: PipeTransform): Promise<Client> {
  const app = await NestFactory.create(App, { logger: false, forceCloseConnections: true });
  apps.push(app);
  await app.useGlobalPipes(pipe).listen(0, "127.0.0.1");
  const origin = await app.getUrl();
  return async (path, body) => {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const post = { method: "POST", headers: { "content-type": "application/json" }, body: text };
    const response = await fetch(`${origin}/${path}`, body === undefined ? {} : post);
    return { status: response.status, body: await response.json() };
  };
}

const usual = { transform: true, whitelist: true };
const theirs = await serve(new ValidationPipe(usual));
const ours = await serve(new ParambindPipe());
const unconverted = await serve(new ParambindPipe({ convert: false }));

const ada = { name: "Ada" };
const levels = (count: number): unknown => (count === 0 ? 1 : { a: levels(count - 1) });
const ok = (body: unknown, status = 200) => ({ status, body });
const created = (body: unknown) => ({ status: 201, body: { body } });
const bad = (message: unknown) => ({ status: 400, body: { statusCode: 400, error: "Bad Request", message } });

describe("answers as ValidationPipe does", () => {
  it.each<[number, ...Request]>([
    [201, "users", { ...ada, stray: 1, address: { city: "Oslo", stray: 1 } }],
    [201, "users", { ...ada, nick: "a", suffix: "!" }],
    [201, "users", { ...ada, blank: { stray: 1 }, "address.city": "a" }],
    [201, "users", '{ "name": "Ada", "__proto__": { "a": 1 }, "meta": { "constructor": 1, "prototype": 1, "a": 1 } }'],
    [201, "users", { ...ada, meta: levels(30) }],
    [400, "users", {}],
    [400, "users", ""],
    [400, "users", { name: "x", age: "7" }],
    [400, "users", { ...ada, address: { city: "" } }],
    [400, "users", { ...ada, address: "Oslo", homes: [1, null] }],
    [400, "users", { ...ada, homes: [{ city: "a", points: [{ lat: -1 }] }] }],
    [400, "users", { ...ada, work_place: { city: "a" } }],
    [400, "users", [ada]],
    [201, "address", { address: { city: "Oslo" } }],
    [400, "address", { address: "Oslo" }],
    [400, "address", {}],
    [201, "blank", { a: 1 }],
    [201, "raw", { n: "1" }],
    [200, "search"],
    [200, "search?q=ab&page=2&exact=true&tags=a&tags=b&stray=1&hub.mode=on"],
    [400, "search?q=&page=0"],
    [400, "search?page=x"],
    [400, "search?page=1&page=2"],
    [400, "search?geo=1"],
    [200, "search?ids=a,b&where={}"],
    [200, "search?ids[]=a&where[a]=1"],
    [200, "search?owner[$ne]=a&sort[a]=1"],
    [200, "files/a"],
    [200, "files/a/b"],
    [200, "ids/7"],
    [400, "ids/x"],
    [200, "keys/abc"],
    [200, "piped/7"],
    [400, "piped/x"],
    [200, "single"],
    [200, "single?n=1.5&b=true&s=a&d=today"],
    [200, "who"],
  ])("%i for %s %j", async (status, ...request) => {
    const expected = await theirs(...request);
    expect(expected.status).toBe(status);
    expect(await ours(...request)).toEqual(expected);
    expect(await unconverted(...request)).toEqual(expected);
  });

  it("for an argument that is no object, where no property is required", async () => {
    const { Optional } = compiled<{ Optional: Type }>("export class Optional { @IsOptional() a?: string }", true);
    const answer = (pipe: PipeTransform): Promise<unknown> =>
      pipe.transform("text", { type: "body", metatype: Optional }).catch((error) => error.getResponse());
    expect(await answer(new ParambindPipe())).toEqual(bad(["Validation failed (object is expected)"]).body);
    expect(await answer(new ValidationPipe(usual))).toEqual(await answer(new ParambindPipe()));
  });

  it("with unknown: reject, as with forbidNonWhitelisted", async () => {
    const forbidding = await serve(new ValidationPipe({ ...usual, forbidNonWhitelisted: true }));
    const rejecting = await serve(new ParambindPipe({ unknown: "reject" }));
    const requests: Request[] = [
      ["users", { name: "x", a: 1, address: { city: "a", b: 1 }, blank: { c: 1 } }],
      ["blank", { a: 1 }],
      ["search?a.b=1"],
    ];
    for (const request of requests) {
      expect(await rejecting(...request)).toEqual({ ...(await forbidding(...request)), status: 400 });
    }
    // It goes by the keys that were sent, not by those that the instance has.
    expect(await forbidding("accounts", { id: 1 })).toEqual(bad(["property role should not exist"]));
    expect((await rejecting("accounts", { id: 1 })).status).toBe(201);
  });

  it("with groups", async () => {
    const grouped = await serve(new ParambindPipe({ groups: ["edit"] }));
    const expected = await serve(new ValidationPipe({ ...usual, groups: ["edit"] }));
    expect(await grouped("accounts", {})).toEqual(await expected("accounts", {}));
    expect(await grouped("users", {})).toEqual(await expected("users", {}));
  });
});

describe("differs from ValidationPipe", () => {
  it.each<[string, unknown, unknown]>([
    ["search?size=5", bad(["size must be an integer number"]), ok({ size: 5 })],
    ["search?exact=false", ok({ exact: true }), ok({ exact: false })],
    ["search?page=0x10", ok({ page: 16 }), bad(["page must not be less than 1", "page must be an integer number"])],
    ["search?page=", bad(["page must not be less than 1"]), ok({})],
    ["search?limit=", ok({ limit: 0 }), ok({})],
    ["search?limit=0x10", ok({ limit: 16 }), bad(["limit must be an integer number"])],
    ["search?tags=a", bad(["tags must be an array"]), ok({ tags: ["a"] })],
    ["search?geo.lat=1&tags[]=a", ok({}), ok({ geo: { lat: 1 }, tags: ["a"] })],
    ["search?filter[status]=open", ok({}), ok({ filter: { status: "open" } })],
    ["search?stock[a]=x", ok({}), bad(["each value in stock must be an integer number"])],
    ["search?geo=", bad(["nested property geo must be either object or array"]), ok({ geo: null })],
    ["search?geo=1&geo.lat=1", bad(["nested property geo must be either object or array"]), bad([expect.any(String)])],
    ["search?sort=a&sort=b", ok({ sort: ["a", "b"] }), bad(["sort must be text"])],
    ["single?n=x", ok({ n: null }), bad("Validation failed (numeric string is expected)")],
    ["single?n=&b=1", ok({ n: 0, b: false }), ok({ b: true })],
    ["single?b=maybe", ok({ b: false }), bad("Validation failed (boolean string is expected)")],
    ["single?s=a&s=b", ok({ s: "a,b" }), bad("Validation failed (string is expected)")],
  ])("in converting %s, unless convert is false", async (path, usually, converted) => {
    expect([await theirs(path), await unconverted(path), await ours(path)]).toEqual([usually, usually, converted]);
  });

  const failed = expect.objectContaining({ status: 500 });
  const accepted = expect.objectContaining({ status: 201 });

  it.each<[string, Request, unknown, unknown]>([
    ["an undecorated initial value", ["accounts", { id: 1 }], created({ id: 1 }), created({ id: 1, role: "user" })],
    [
      "a renamed property's own name",
      ["users", { ...ada, work_place: null, work: 1 }],
      bad([expect.any(String)]),
      accepted,
    ],
    ["an object that is not checked", ["odd", { geo: { a: 1 } }], created({ geo: { a: 1 } }), created({ geo: {} })],
    [
      "a discriminator in a list's lists",
      ["odd", { grid: [[{ is: "geo" }]] }],
      accepted,
      bad(["grid.0.0.lat must not be less than 0"]),
    ],
    ["an undecorated setter", ["odd", { full: "Ada" }], created({ first: "Ada" }), created({})],
    ["an excluded property that is renamed", ["odd", { is_admin: true }], created({ admin: true }), created({})],
    ["a constraint that throws", ["odd", { email: "\ud800@example.org" }], failed, bad(["email must be an email"])],
    [
      "a long list",
      ["users", { ...ada, meta: { a: Array(10_001).fill(0) } }],
      accepted,
      bad([expect.stringMatching(/items/)]),
    ],
    ["32 levels", ["users", { ...ada, meta: levels(31) }], accepted, bad([expect.stringMatching(/levels of nesting/)])],
    ["an array for a class without rules", ["blank", [1]], accepted, bad(["Validation failed (object is expected)"])],
    ["a mistake in a class", ["mistaken", { geo: {} }], accepted, failed],
  ])("for %s", async (_, request, usually, expected) => {
    expect([await theirs(...request), await ours(...request)]).toEqual([usually, expected]);
  });

  it("in listing 100 messages at most", async () => {
    const body = { ...ada, homes: Array.from({ length: 101 }, () => ({})) };
    expect(await theirs("users", body)).toHaveProperty("body.message.length", 101);
    expect(await ours("users", body)).toHaveProperty("body.message.length", 100);
  });

  it("in converting a body on request", async () => {
    const converting = await serve(new ParambindPipe({ convert: true }));
    expect(await converting("users", { ...ada, age: "7" })).toMatchObject({ status: 201, body: { body: { age: 7 } } });
  });

  it("in applying groups to transforms too", async () => {
    const source = `export class Dto { @Allow({ always: true }) @Transform(() => 2, { groups: ["g"] }) a: number }`;
    const metadata = { type: "body", metatype: compiled<{ Dto: Type }>(source, true).Dto } as const;
    expect(await new ValidationPipe({ ...usual, groups: ["g"] }).transform({ a: 1 }, metadata)).toEqual({ a: 1 });
    expect(await new ParambindPipe({ groups: ["g"] }).transform({ a: 1 }, metadata)).toEqual({ a: 2 });
  });

  it("in refusing ValidationPipe's options", () => {
    expect(() => new ParambindPipe(Object({ exceptionFactory: () => new Error() }))).toThrow(SchemaError);
  });
});
