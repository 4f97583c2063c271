/**
 * `read: "value"`: an object that is already built. Each param is bound as one that reads its attribute, takes a value
 * of its type as it is, and has nothing that would change it.
 */
import { isMap } from "@parambind/expressions/internal";
import { Branch } from "../../input/branch.ts";
import { refused } from "../../input/sent.ts";
import type { Condition, Read } from "../../model/condition.ts";
import {
  containerOf,
  inlineBeansOf,
  isBean,
  resolved,
  type BeanType,
  type Definition,
  type Member,
} from "../../model/definition.ts";
import { invalidFormat } from "../../model/failure.ts";
import type { Step } from "../../model/key-path.ts";
import type { ParamOptions } from "../../model/param-options.ts";
import { isValueOf } from "../../model/rules.ts";
import type { Scalar } from "../../model/scalar.ts";
import { isRecord } from "../../model/values.ts";
import { childrenAt, childrenOf, entryParamsOf, everyParam, itemParamsOf } from "../../model/visit.ts";
import type { ReadMode, Receive } from "../../runtime/read-mode.ts";
import { shapeChecker } from "./json.ts";
import { needs, unlessNeeding, type IsMissing } from "./missing.ts";

/** The type of what a transform has made, of which the schema says nothing. */
const ANYTHING: Scalar = {
  kind: "scalar",
  // The keys of a form or a query are no built object.
  convert: (value) => (value instanceof Branch ? undefined : value),
  malformed: /* @__PURE__ */ invalidFormat("firstOf"),
  rules: [],
  toText: String,
  jsonSchema: () => ({}),
  inputAttributes: () => ({}),
};

/** Stands for a param that has no attribute. */
const LEFT_OUT: Definition = { name: "any", args: {}, options: { transient: true }, type: ANYTHING };

/** Whether a transform makes a param's value. A variant's may drop the attribute that tells which variant it is. */
function isTransformed(param: Definition): boolean {
  const variants = containerOf(param)?.variants ? childrenOf(param) : [];
  return [param, ...variants].some(({ options }) => options.transform !== undefined);
}

/** A conversion that takes a value of the type, and gives it unchanged. */
function checkerOf(type: Scalar): Scalar["convert"] {
  const { convert, convertJson = convert, isValue, keepsBlank } = type;
  if (type.upload) return convert;
  if (isValue) return (value) => (isValue(value) ? value : undefined);
  return (value) => {
    const read = convertJson(value);
    // Text that `trim` or `case` would have changed is still text.
    const isText = typeof read === "string" && typeof value === "string";
    if (read === value || (isText && (keepsBlank || read.toLowerCase() === value.toLowerCase()))) return value;
    return isValueOf(type, value) ? value : undefined;
  };
}

/** Whether a built object does not show what a param was bound to. */
function isUnseen(isMissing: IsMissing): IsMissing {
  return (param) => isMissing(param) || isTransformed(param);
}

function beanOf(type: BeanType, isMissing: IsMissing): BeanType {
  const canRun = (condition: Condition | undefined): boolean =>
    condition === undefined || !condition.reads.some((read) => needs(read, type, isUnseen(isMissing)));
  const memberOf = (member: Member): Member => {
    const { name, attribute, definition, mandatoryIf } = member;
    if (isMissing(definition)) return { name, steps: attribute, attribute, definition: LEFT_OUT };
    return { ...member, steps: attribute, mandatoryIf: canRun(mandatoryIf) ? mandatoryIf : undefined };
  };
  return {
    ...type,
    members: type.members.map(memberOf),
    expressions: type.expressions.filter(({ value, when }) => canRun(value) && canRun(when)),
    inline: false,
    unknown: "ignore",
    class: undefined,
    factory: undefined,
  };
}

function adapt(written: Definition, isMissing: IsMissing, isOpaque: typeof isTransformed): Definition {
  const { type } = written;
  const { default: fallback, onInvalid, transform, source, validator, ...kept } = written.options;
  if (isOpaque(written)) return { ...written, options: { ...kept, typeValidator: false }, type: ANYTHING };
  const options: ParamOptions = { ...kept, validator: validator && unlessNeeding(validator, written, isMissing) };
  if (type.kind === "container") {
    const { variants } = type;
    return { ...written, options, type: variants ? { ...type, variants: { ...variants, inline: false } } : type };
  }
  if (type.kind === "bean") return { ...written, options, type: beanOf(type, isMissing) };
  const { convertMore, diagnose, ...rest } = type;
  return { ...written, options, type: { ...rest, convert: checkerOf(type) } };
}

/** A `Set`, or an ORM's collection, as an array. */
function asArray(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value) || isMap(value)) return value;
  // Only an iterable has this symbol.
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : value;
}

/** A `Map` as an object. One whose keys are not all different as text is refused, since an entry would be lost. */
function asObject(value: unknown, param: Definition): unknown {
  if (!isMap(value)) return value;
  const hasNames = [...value.keys()].every((key) => Object(key) !== key);
  const object: unknown = hasNames && Object.fromEntries(value);
  return isRecord(object) && Object.keys(object).length === value.size ? object : refused(param.type.malformed);
}

function receiverFor(param: Definition): Receive | undefined {
  const checked = shapeChecker(param);
  if (checked === undefined) return undefined;
  if (entryParamsOf(param).length > 0) return (value) => checked(asObject(value, param));
  return itemParamsOf(param).length > 0 ? (value) => checked(asArray(value)) : undefined;
}

/** The attributes that the names a client would send lead to. What names nothing stays as it is. */
function pathFor(param: Definition, steps: readonly Step[]): readonly Step[] {
  const [step, ...rest] = steps;
  if (step === undefined) return steps;
  const { type } = resolved(param);
  if (type.kind !== "bean") {
    const [child] = childrenAt({ type }, String(step));
    return child ? [step, ...pathFor(child, rest)] : steps;
  }
  for (const { steps: name, attribute, definition } of type.members) {
    const isInline = inlineBeansOf(definition).length > 0;
    if (!isInline && name.every((one, depth) => one === String(steps[depth])))
      return [...attribute, ...pathFor(definition, steps.slice(name.length))];
    const inner = isInline ? pathFor(definition, steps) : steps;
    if (inner !== steps) return [...attribute, ...inner];
  }
  return steps;
}

function modeWithout(name: string, isMissing: IsMissing, isOpaque: typeof isTransformed): ReadMode {
  const adapted = (written: Definition): Definition => adapt(written, isMissing, isOpaque);
  const lacks = (bean: BeanType, read: Read): boolean => needs(read, bean, isUnseen(isMissing));
  return {
    name,
    isTyped: true,
    isBuilt: true,
    isSentOn: name === "response",
    adapt: adapted,
    lacks,
    receiverFor,
    pathFor,
  };
}

function isTransient({ options }: Definition): boolean {
  return options.transient === true;
}

/** A list or a map of secrets is one too. A bean is not, since it leaves out its own. */
function isSecret(param: Definition, outer: readonly Definition[] = []): boolean {
  if (param.options.sensitive) return true;
  const children = containerOf(param) && !outer.includes(param) ? childrenOf(param) : [];
  return children.some((child) => isSecret(child, [...outer, param]));
}

/** The mode of `read: "value"`. */
export const valueMode: ReadMode = /* @__PURE__ */ modeWithout("value", isTransient, isTransformed);

/** The same for a value that goes to a client, which leaves out `sensitive` params too. */
export const responseMode: ReadMode = /* @__PURE__ */ modeWithout(
  "response",
  (param) => isTransient(param) || isSecret(param),
  // To pass a transformed bean on as it is would send attributes that nobody has declared.
  (param) => isTransformed(param) && !everyParam(param).some(isBean),
);
