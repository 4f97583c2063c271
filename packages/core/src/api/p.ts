import type { Given, OptionsOf, Param, Unset } from "../model/inference.ts";
import { boolean, checkbox } from "../types/boolean.ts";
import { any } from "../types/any/any.ts";
import { firstOf } from "../types/first-of/first-of.ts";
import { json } from "../types/json/json.ts";
import { lazy } from "../types/lazy/lazy.ts";
import { list } from "../types/list/list.ts";
import { map } from "../types/map/map.ts";
import { union } from "../types/union/union.ts";
import { enumOf, literal, type EnumOptions, type EnumValues } from "../types/enum.ts";
import { file } from "../types/file/file.ts";
import { bigint } from "../types/number/bigint.ts";
import { decimal } from "../types/number/decimal.ts";
import { int } from "../types/number/int.ts";
import { number } from "../types/number/number.ts";
import { email } from "../types/text/email.ts";
import { ip } from "../types/text/ip.ts";
import { string } from "../types/text/string.ts";
import { url } from "../types/text/url.ts";
import { uuid } from "../types/text/uuid.ts";
import { dateTime } from "../types/time/date-time.ts";
import { date } from "../types/time/date.ts";
import { time } from "../types/time/time.ts";

/** The members of a list of values or of a TypeScript enum. */
export type EnumValue<Values> = Values extends readonly (infer Member)[]
  ? Member
  : Values[Exclude<keyof Values, number>];

function enumeration<const Values extends EnumValues, const M, const N, const A, const X, const D = Unset, T = Unset>(
  values: Values,
  options?: OptionsOf<EnumValue<Values>, EnumOptions, M, N, A, X, D, T>,
): NoInfer<Param<EnumValue<Values>, EnumOptions, "optional", Given<M, N, A, X, D, T>>> {
  // The builder gives only members of `values`, which its own type cannot say.
  return enumOf(values)(options as never) as never;
}

/** The builders of params. */
export const p = {
  /** Text, untouched unless `trim` or `case` says otherwise. */
  string,
  /** An email address. */
  email,
  /** A URL with a scheme. */
  url,
  /** A UUID. */
  uuid,
  /** An IP address, or with `cidr` a range. */
  ip,
  /** A safe integer. */
  int,
  /** An integer of any size, as a `bigint`. */
  bigint,
  /** A finite number. */
  number,
  /** An exact decimal, as text: for money. */
  decimal,
  /** true/false, 1/0, on/off or yes/no. */
  boolean,
  /** A checkbox: `false` when it is absent. */
  checkbox,
  /** One of a list of values or of a TypeScript enum, in any case. */
  enum: enumeration,
  /** One value and no other. */
  literal,
  /** A calendar date, as a `Date` at UTC midnight. */
  date,
  /** An instant, as a `Date`. */
  dateTime,
  /** A time of day, as `"09:30:00"`. */
  time,
  /** An upload, as a `File`. */
  file,
  list,
  map,
  union,
  firstOf,
  json,
  lazy,
  /** The value as it was sent. */
  any,
} as const;
