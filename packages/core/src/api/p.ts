import { checkConditions } from "../features/conditions/dependencies.ts";
import { conditionOf } from "../features/conditions/parse.ts";
import { completeWith, type Definition } from "../model/definition.ts";
import { any } from "../types/any/any.ts";
import { bean } from "../types/bean/bean.ts";
import { beanConditions } from "../types/bean/conditions.ts";
import { boolean, checkbox } from "../types/boolean.ts";
import { defineType } from "../types/custom.ts";
import { enumeration, literal } from "../types/enum.ts";
import { file } from "../types/file/file.ts";
import { firstOf } from "../types/first-of/first-of.ts";
import { from } from "../types/from/from.ts";
import { json } from "../types/json/json.ts";
import { lazy } from "../types/lazy/lazy.ts";
import { list } from "../types/list/list.ts";
import { map } from "../types/map/map.ts";
import { bigint } from "../types/number/bigint.ts";
import { decimal } from "../types/number/decimal.ts";
import { int } from "../types/number/int.ts";
import { localNotation } from "../types/number/local-notation.ts";
import { number } from "../types/number/number.ts";
import type { Wiring } from "../types/param.ts";
import { email } from "../types/text/email.ts";
import { ip } from "../types/text/ip.ts";
import { string } from "../types/text/string.ts";
import { url } from "../types/text/url.ts";
import { uuid } from "../types/text/uuid.ts";
import { dateTime } from "../types/time/date-time.ts";
import { date } from "../types/time/date.ts";
import { time } from "../types/time/time.ts";
import { tuple } from "../types/tuple/tuple.ts";
import { union } from "../types/union/union.ts";
import { fullEngine, type Engine } from "./engine.ts";
import { rebuilder } from "./rebuild.ts";
import { jsonSchemaOf } from "./standard-json-schema.ts";
import { ownStandardOf } from "./standard.ts";

const rebuilt = rebuilder(
  (name): unknown => (name === "bean" ? bean(wiring) : Reflect.get(p, name)),
  (custom): unknown => defineType(wiring)(custom),
);
completeWith(rebuilt);

/** The engine that runs every call. */
export const engine: Engine = fullEngine(rebuilt, (): Definition => p.any({ blank: "check" })["~definition"]);

/** What the builders of the main entry point are handed. */
export const wiring: Wiring = {
  standardOf: (definition) => ownStandardOf(definition, engine, jsonSchemaOf),
  localNotation,
  beanConditions,
  conditionOf,
  checkConditions,
};

/** The builders of params. */
export const p = {
  /** Text, untouched unless `trim` or `case` says otherwise. */
  string: string(wiring),
  /** An email address. */
  email: email(wiring),
  /** A URL with a scheme. */
  url: url(wiring),
  /** A UUID. */
  uuid: uuid(wiring),
  /** An IP address, or with `cidr` a range. */
  ip: ip(wiring),
  /** A safe integer. */
  int: int(wiring),
  /** An integer of any size, as a `bigint`. */
  bigint: bigint(wiring),
  /** A finite number. */
  number: number(wiring),
  /** An exact decimal, as text: for money. */
  decimal: decimal(wiring),
  /** true/false, 1/0, on/off or yes/no. */
  boolean: boolean(wiring),
  /** A checkbox: `false` when it is absent. */
  checkbox: checkbox(wiring),
  /** One of a list of values or of a TypeScript enum, in any case. */
  enum: enumeration(wiring),
  /**
   * One value and no other, untrimmed and in its own case. A number or a boolean may also come as its text.
   * @example bean({ version: p.literal("v1", { mandatory: true }) }); // { version: "v1" }
   */
  literal: literal(wiring),
  /** A calendar date, as a `Date` at UTC midnight. */
  date: date(wiring),
  /** An instant, as a `Date`. */
  dateTime: dateTime(wiring),
  /** A time of day, as `"09:30:00"`. */
  time: time(wiring),
  /** An upload, as a `File`. */
  file: file(wiring),
  /** An array of `item`, from an array, one value, a repeated key or indexed keys. */
  list: list(wiring),
  /** A list of exactly these params, by position. */
  tuple: tuple(wiring),
  /** A plain object of `value`, under keys that the client chooses. */
  map: map(wiring),
  /** One of several beans. The param called `name` picks it, and is part of the value. */
  union: union(wiring),
  /** The value of the first of `params` that passes. */
  firstOf: firstOf(wiring),
  /** A field that holds JSON text, or the parsed value, bound by `schema`. */
  json: json(wiring),
  /** The schema that `find` returns, looked up on first use, so that a schema can hold itself. */
  lazy: lazy(wiring),
  /**
   * The value that a Standard Schema of Zod, Valibot or ArkType gives, with a form's text converted for it.
   * @example bean({ cover: p.file(), data: p.from(Product, { mandatory: true }) })
   */
  from: from(wiring),
  /** The value as it was sent. */
  any: any(wiring),
} as const;
