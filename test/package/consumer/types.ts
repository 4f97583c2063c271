// Compiled with `declaration: true` as ESM and as CommonJS, so every type of an export must be nameable.
import { bean, configure, defineType, factory, p, sources, urlencoded, validate, type Infer } from "parambind";
import { configure as configureHttp, handle } from "parambind/http";
import { locales } from "parambind/locales";

export const link = defineType({ name: "link", convert: (text) => new URL(text) });
export const load = factory({ id: p.int({ mandatory: true }) }, ({ id }) => ({ id }));
export const every = {
  ...{ string: p.string(), email: p.email(), url: p.url(), uuid: p.uuid(), ip: p.ip(), file: p.file(), link: link() },
  ...{ int: p.int(), bigint: p.bigint(), number: p.number(), decimal: p.decimal(), any: p.any() },
  ...{ boolean: p.boolean(), checkbox: p.checkbox(), enum: p.enum(["a"]), date: p.date(), dateTime: p.dateTime() },
  ...{ time: p.time(), list: p.list(p.int()), map: p.map(p.int()), json: p.json(p.int()), lazy: p.lazy(() => p.int()) },
  ...{ union: p.union("type", { a: bean({}) }), firstOf: p.firstOf([p.int()]), entity: bean({}, { factory: load }) },
};
export const signup = bean({ country: p.int({ mandatory: true, attributeName: "country.id" }) });
export const larger = signup.extend(every).omit("any");
export const calls = configure({ catalogues: locales });
export const { parse } = calls;
export const { handle: route, bindRequest } = configureHttp({ status: 422 });
export const input = sources({ body: urlencoded("") });
export const result = validate(input, larger);
export const patch = validate(input, larger, { partial: true });
export const listener = handle(signup, (value, _request, response) => response.end(value.country.id.toFixed()));

export const paging = (size: number | undefined) => bean({ size: p.int({ default: size, minValue: 1 }) });
export const unsized: Infer<ReturnType<typeof paging>> = {};

export const right: Infer<typeof signup> = { country: { id: 47 } };
// @ts-expect-error -- the id is a number
export const wrong: Infer<typeof signup> = { country: { id: "47" } };
