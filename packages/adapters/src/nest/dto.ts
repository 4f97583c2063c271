/** Binds an argument whose type is a class. */
import { BadRequestException } from "@nestjs/common";
import { p, validateAsync, type Schema } from "@parambind/core";
import { inspectedBean, isRecord, wiring, type Inspect, type Inspection } from "@parambind/core/internal";
import { instanceOf } from "../class/build.ts";
import { checkObject } from "../class/check.ts";
import { named, type Model } from "../class/model.ts";
import type { ClassOptions } from "../class/options.ts";
import { scopeOf, type Scope } from "../class/scope.ts";
import { badRequest } from "./messages.ts";

function nestScope(inspection: Inspection): Scope {
  return { ...scopeOf(inspection), isNest: true };
}

/** A bean whose one param is the argument. One level down, keys are literal and none is dropped unseen. */
export function holderOf(model: Model, unknown: ClassOptions["unknown"]): Schema {
  const inspect: Inspect = {
    prepare(inspection) {
      const [sent] = inspection.values;
      // For anything but an object, Nest first tells of the properties that are missing.
      inspection.values[0] = isRecord(sent) ? instanceOf(model, sent, nestScope(inspection)) : {};
    },
    check: ({ argument }, inspection) => checkObject(Object(argument), model.properties, nestScope(inspection)),
  };
  return inspectedBean(wiring, { argument: p.any() }, { unknown }, () => inspect);
}

/** The instance for an argument, or else the exception that `ValidationPipe` would throw. */
export async function bindDto(argument: unknown, holder: Schema): Promise<unknown> {
  const result = await validateAsync({ argument }, holder);
  if (!result.ok) throw badRequest(result.errors);
  if (!isRecord(argument)) throw new BadRequestException(["Validation failed (object is expected)"]);
  return named(Object(result.value)).argument;
}
