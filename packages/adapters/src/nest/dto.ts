/** Binds an argument whose type is a decorated class. */
import { BadRequestException } from "@nestjs/common";
import { validateAsync, type Schema } from "@parambind/core";
import { Type } from "class-transformer";
import { ValidateNested } from "class-validator";
import { beanOf } from "../class/bean.ts";
import type { Class, ClassOptions, Mode } from "../class/options.ts";
import { messagesOf } from "./messages.ts";

type Holder = Class<{ body?: unknown }>;

const holders = new WeakMap<Class, Holder>();

/** A class that has the DTO as its one property. One level down, keys are literal and none is dropped unseen. */
function holderOf(type: Class): Holder {
  let holder = holders.get(type);
  if (holder === undefined) {
    holder = class {
      body?: unknown;
    };
    ValidateNested({ always: true })(holder.prototype, "body");
    Type(() => type)(holder.prototype, "body");
    holders.set(type, holder);
  }
  return holder;
}

async function bound(input: object, schema: Schema, skipped: number): Promise<unknown> {
  const result = await validateAsync(input, schema);
  if (result.ok) return result.value;
  throw new BadRequestException(messagesOf(result.errors, skipped));
}

/** The instance for an object, or else the exception that `ValidationPipe` would throw. */
export async function bindDto(
  sent: object,
  type: Class,
  mode: Mode,
  unknown: ClassOptions["unknown"],
): Promise<unknown> {
  if (mode.convert) return bound(sent, beanOf(type, mode, unknown), 0);
  return Reflect.get(Object(await bound({ body: sent }, beanOf(holderOf(type), mode, unknown), 1)), "body");
}
