// The decorated classes that class-validator and `fromClass` both run.
import "reflect-metadata";
import { Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import { same } from "./peers.js";
import { EMAIL, SKU, USER_NAME } from "./workloads.js";

const dto = (fields) => {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its decorators are applied below
  const Dto = class {};
  for (const [key, list] of Object.entries(fields)) for (const d of list) d(Dto.prototype, key);
  return Dto;
};
const number = (...rules) => [Type(() => Number), ...rules];
const nested = (fields, each, ...more) => {
  const type = dto(fields);
  return [Type(() => type), cv.ValidateNested({ each }), ...more];
};
export const User = dto({
  userName: [cv.Length(5, 30), cv.Matches(USER_NAME)],
  email: [cv.Matches(EMAIL)],
  password: [cv.Length(8, 64)],
  confirmPassword: [cv.ValidateBy({ name: "same", validator: { validate: (_, { object }) => same(object) } })],
  firstName: [cv.Length(1, 25)],
  lastName: [cv.Length(1, 25)],
  age: number(cv.IsInt(), cv.Min(15), cv.Max(120)),
  height: number(cv.IsOptional(), cv.Min(0.5), cv.Max(3)),
  country: nested({ id: number(cv.IsInt(), cv.Min(1)) }),
  address: nested({ street: [cv.Length(1, 80)], city: [cv.Length(1, 80)] }),
  newsletter: [Transform(({ value }) => value === "true"), cv.IsBoolean()],
});
export const Order = dto({
  customer: nested({ id: number(cv.IsInt(), cv.Min(1)) }),
  note: [cv.MaxLength(200)],
  items: nested(
    { sku: [cv.Matches(SKU)], qty: number(cv.IsInt(), cv.Min(1), cv.Max(999)), price: number(cv.Min(0)) },
    true,
    cv.ArrayMinSize(1),
    cv.ArrayMaxSize(100),
  ),
});
