/** `parambind/class`: beans from classes that are decorated with class-validator and class-transformer. */
import { SchemaError, type Bean, type Given, type Schema, type Unset } from "@parambind/core";
import { beanOf } from "./class/bean.ts";
import { hasRules, isClass } from "./class/model.ts";
import { checkClassOptions, modeOf, type ClassOptions } from "./class/options.ts";

export type { ClassOptions };

/** The bean of a decorated class. Its value is an instance, and its errors have class-validator's codes and messages. */
export function fromClass<Instance extends object>(
  type: new () => Instance,
  options: ClassOptions = {},
): Bean<Record<string, Schema>, false, Instance, Given<false, false, Unset, false, Unset, Unset>> {
  checkClassOptions("fromClass", options);
  if (!isClass(type)) throw new SchemaError("fromClass takes a class, as in fromClass(CreateUser).");
  const { name } = type;
  const mode = modeOf(options);
  if (!hasRules(type, mode)) {
    const where = mode.groups.length > 0 ? ` in the groups ${mode.groups.join(", ")}` : "";
    throw new SchemaError(`fromClass: ${name} has no class-validator decorator${where}, so nothing would be read.`);
  }
  // The bean's `type` is the class, which the compiler cannot learn from decorators.
  return beanOf(type, mode, options.unknown) as ReturnType<typeof fromClass<Instance>>;
}
