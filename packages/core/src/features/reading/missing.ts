/** Skips the checks that need a param which a built object does not have, such as a transient `confirm`. */
import { isPlain, isThenable } from "@parambind/expressions/internal";
import { readsOf } from "../../model/attributes.ts";
import type { Read } from "../../model/condition.ts";
import { isBean, type BeanType, type Definition } from "../../model/definition.ts";
import type { ParamOptions, Validator } from "../../model/param-options.ts";
import { everyParam } from "../../model/visit.ts";

/** Whether a built object has no attribute for a param, as it has none for a transient one. */
export type IsMissing = (param: Definition) => boolean;

/** Whether what a condition reads of a bean is, or lies in, a missing param. */
export function needs({ member, rest }: Read, { members }: BeanType, isMissing: IsMissing): boolean {
  const param = members[member]?.definition;
  if (param === undefined || isMissing(param)) return param !== undefined;
  if (!isBean(param) || rest.length === 0) return false;
  return readsOf(param.type.attributes, rest).some((read) => needs(read, param.type, isMissing));
}

/** The names of the missing attributes anywhere in a param's value. */
function missingIn(param: Definition, isMissing: IsMissing): Set<unknown> {
  const members = everyParam(param).flatMap((inner) => (isBean(inner) ? inner.type.members : []));
  return new Set(members.filter(({ definition }) => isMissing(definition)).map(({ attribute }) => attribute.at(-1)));
}

/** A value that calls `onMissing` when one of `names` is asked for, at any depth, and is not there. */
function watched(value: unknown, names: ReadonlySet<unknown>, onMissing: () => never): unknown {
  if (typeof value !== "object" || value === null) return value;
  const proxies = new Map<object, object>();
  const watch = (object: object): object => {
    const proxy = proxies.get(object) ?? new Proxy(object, { get });
    proxies.set(object, proxy);
    return proxy;
  };
  function get(object: object, name: string | symbol): unknown {
    const inner: unknown = Reflect.get(object, name);
    if (inner === undefined && names.has(name)) onMissing();
    // A proxy must give a frozen object's properties as they are, and is no `this` for private fields.
    if (Object.isFrozen(object)) return inner;
    if (typeof inner === "function" && !Array.isArray(object) && name !== "constructor") return inner.bind(object);
    return isPlain(inner) || Array.isArray(inner) ? watch(inner) : inner;
  }
  return watch(value);
}

/** A param's validators. Only running one tells what it needs, so each passes as soon as it asks for what is missing. */
export function unlessNeeding(
  validators: NonNullable<ParamOptions["validator"]>,
  param: Definition,
  isMissing: IsMissing,
): Validator<unknown>[] {
  let names: ReadonlySet<unknown> | undefined;
  return [validators].flat().map((validator) => (value, context) => {
    names ??= missingIn(param, isMissing);
    if (names.size === 0) return validator(value, context);
    let isSkipped = false;
    const skip = (): never => {
      isSkipped = true;
      throw new Error("The validator reads a param that a built object does not have.");
    };
    const passed = (verdict: unknown): unknown => isSkipped || verdict;
    const thrown = (error: unknown): true => {
      if (isSkipped) return true;
      throw error;
    };
    try {
      const verdict = validator(watched(value, names, skip), context);
      return isThenable(verdict) ? Promise.resolve(verdict).then(passed, thrown) : passed(verdict);
    } catch (error) {
      return thrown(error);
    }
  });
}
