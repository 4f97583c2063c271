/** The builders of `parambind/mini`, each an export of its own. */
import type { BeanBuilder } from "../../model/bean-inference.ts";
import { any as anyType } from "../../types/any/any.ts";
import { boolean as booleanType, checkbox as checkboxType } from "../../types/boolean.ts";
import { enumeration as enumerationType, literal as literalType } from "../../types/enum.ts";
import { file as fileType } from "../../types/file/file.ts";
import { firstOf as firstOfType } from "../../types/first-of/first-of.ts";
import { from as fromType } from "../../types/from/from.ts";
import { json as jsonType } from "../../types/json/json.ts";
import { lazy as lazyType } from "../../types/lazy/lazy.ts";
import { list as listType } from "../../types/list/list.ts";
import { map as mapType } from "../../types/map/map.ts";
import { bigint as bigintType } from "../../types/number/bigint.ts";
import { decimal as decimalType } from "../../types/number/decimal.ts";
import { int as intType } from "../../types/number/int.ts";
import { number as numberType } from "../../types/number/number.ts";
import { email as emailType } from "../../types/text/email.ts";
import { ip as ipType } from "../../types/text/ip.ts";
import { string as stringType } from "../../types/text/string.ts";
import { url as urlType } from "../../types/text/url.ts";
import { uuid as uuidType } from "../../types/text/uuid.ts";
import { dateTime as dateTimeType } from "../../types/time/date-time.ts";
import { date as dateType } from "../../types/time/date.ts";
import { time as timeType } from "../../types/time/time.ts";
import { tuple as tupleType } from "../../types/tuple/tuple.ts";
import { union as unionType } from "../../types/union/union.ts";
import { bean as beanType } from "../../types/bean/bean.ts";
import {
  factory as factoryWith,
  inject as injectWith,
  type FactoryBuilder,
  type InjectBuilder,
} from "../../types/bean/factory.ts";
import { defineType as defineTypeWith, type TypeBuilder } from "../../types/custom.ts";
import { wiring } from "./wiring.ts";

/**
 * A schema for an object. Each key of `params` is a name that the client sends.
 * @example p.bean({ name: p.string({ mandatory: true }), "address.city": p.string() })
 */
export const bean: BeanBuilder = beanType(wiring);
/** Loads the object that a bean populates. It needs `use(entities)`. */
export const factory: FactoryBuilder = factoryWith(wiring);
/** A factory that asks the call's `container` for the object called `name`. It needs `use(entities)`. */
export const inject: InjectBuilder = injectWith(wiring);
/** A builder like the others, for a type that is read from text. */
export const defineType: TypeBuilder = defineTypeWith(wiring);

/** Text, untouched unless `trim` or `case` says otherwise. */
export const string = stringType(wiring);
/** An email address. */
export const email = emailType(wiring);
/** A URL with a scheme. */
export const url = urlType(wiring);
/** A UUID. */
export const uuid = uuidType(wiring);
/** An IP address, or with `cidr` a range. */
export const ip = ipType(wiring);
/** A safe integer. */
export const int = intType(wiring);
/** An integer of any size, as a `bigint`. */
export const bigint = bigintType(wiring);
/** A finite number. */
export const number = numberType(wiring);
/** An exact decimal, as text: for money. */
export const decimal = decimalType(wiring);
/** true/false, 1/0, on/off or yes/no. */
export const boolean = booleanType(wiring);
/** A checkbox: `false` when it is absent. */
export const checkbox = checkboxType(wiring);
/** One of a list of values or of a TypeScript enum, in any case. */
export const enumeration = enumerationType(wiring);
/**
 * One value and no other, untrimmed and in its own case. A number or a boolean may also come as its text.
 * @example p.bean({ version: p.literal("v1", { mandatory: true }) }); // { version: "v1" }
 */
export const literal = literalType(wiring);
/** A calendar date, as a `Date` at UTC midnight. */
export const date = dateType(wiring);
/** An instant, as a `Date`. */
export const dateTime = dateTimeType(wiring);
/** A time of day, as `"09:30:00"`. */
export const time = timeType(wiring);
/** An upload, as a `File`. */
export const file = fileType(wiring);
/** An array of `item`, from an array, one value, a repeated key or indexed keys. */
export const list = listType(wiring);
/** A list of exactly these params, by position. */
export const tuple = tupleType(wiring);
/** A plain object of `value`, under keys that the client chooses. */
export const map = mapType(wiring);
/** One of several beans. The param called `name` picks it, and is part of the value. */
export const union = unionType(wiring);
/** The value of the first of `params` that passes. */
export const firstOf = firstOfType(wiring);
/** A field that holds JSON text, or the parsed value, bound by `schema`. */
export const json = jsonType(wiring);
/** The schema that `find` returns, looked up on first use, so that a schema can hold itself. */
export const lazy = lazyType(wiring);
/**
 * The value that a Standard Schema of Zod, Valibot or ArkType gives, with a form's text converted for it.
 * @example p.bean({ cover: p.file(), data: p.from(Product, { mandatory: true }) })
 */
export const from = fromType(wiring);
/** The value as it was sent. */
export const any = anyType(wiring);
