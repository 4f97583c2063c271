/** Whether the browser's copy binds the same value as the server, which decides the rules that it can keep. */
import { conditionsOf } from "../features/conditions/dependencies.ts";
import { readsOf } from "../model/attributes.ts";
import type { Condition } from "../model/condition.ts";
import {
  containerOf,
  definitionOf,
  isBean,
  resolved,
  type BeanType,
  type Definition,
  type Member,
} from "../model/definition.ts";
import { isContent, type ParamOptions } from "../model/param-options.ts";
import { choicesOf, everyParam } from "../model/visit.ts";
import { serverOptionsOf } from "./server-options.ts";

/** A bean where it stands. */
export interface Scope {
  readonly bean: Definition<BeanType>;
  /** An attribute that was not sent may have a value on the server: a stored one, or one that a constructor set. */
  readonly hasStored: boolean;
  /** The bean around it. It is unknown for a schema that holds itself, which stands in many places. */
  readonly parent: Scope | undefined;
  /** The outermost bean, unless that is this one. */
  readonly root: Scope | undefined;
  /** The `source` of its params that have none. Only the outermost bean's is noted, since any other is hidden by it. */
  readonly source?: ParamOptions["source"];
  /** The certainty of each member and path so far. Conditions that read each other would ask exponentially often. */
  readonly known: Map<string, Certainty>;
  /** The scopes of its nested beans. */
  readonly inner: Map<Member, Scope>;
}

/**
 * The attributes, as Jexl, that must have a value for the browser to know what the server knows: none where it always
 * does, and `undefined` where it never does.
 */
export type Needs = readonly string[] | undefined;

/** The scope of a bean inside `parent`. `isMerged` says that it is written into a stored object. */
export function scopeOf(bean: Definition<BeanType>, isMerged: boolean, parent?: Scope, root?: Scope): Scope {
  const hasStored = isMerged || bean.type.factory !== undefined || bean.type.class !== undefined;
  return { bean, hasStored, parent, root, known: new Map(), inner: new Map() };
}

/** Whether a member is read from what a form sends, and not from a header or the like. */
export function isInForm({ definition }: Member, scope: Scope): boolean {
  return isContent(resolved(definition).options.source ?? scope.source);
}

/** What all of several things need. */
export function allOf(needs: readonly Needs[]): Needs {
  return needs.includes(undefined) ? undefined : [...new Set(needs.flatMap((some) => some ?? []))];
}

function runsInBrowser(condition: Condition): boolean {
  const { reads, usesFunction, usesPattern } = condition.expression();
  // The application's engine may read a pattern otherwise, and the browser's may take hours over it.
  return !usesFunction && !(usesPattern && condition.engine) && reads.every(([name]) => name !== "locals");
}

/** A bean's conditions that decide its value. That is each `when`, and the others too where its `checksCount`. */
function conditionsIn({ type }: Definition<BeanType>, checksCount: boolean): readonly Condition[] {
  return checksCount ? conditionsOf(type) : type.members.flatMap(({ when }) => when ?? []);
}

const CHECKS = ["validator", "verifyContent", "functions"];

/** Whether the copy of a param, with all that it holds, gives the server's value wherever the server gives one. */
export function givesSameValue(definition: Definition): boolean {
  const params = everyParam(definition);
  // Where a failure leads to another choice or to a default, a check that is left out changes the value.
  const checksCount = params.some((param) => choicesOf(param).length > 1 || "onInvalid" in param.options);
  return params.every((param) => {
    const key = Reflect.get(param.options, "key");
    if (key && !givesSameValue(definitionOf(key))) return false;
    if (!isContent(param.options.source)) return false;
    if (serverOptionsOf(param).some((name) => checksCount || !CHECKS.includes(name))) return false;
    const isLocal = (condition: Condition): boolean =>
      runsInBrowser(condition) && condition.expression().reads.every(([name]) => name === "bean");
    return !isBean(param) || conditionsIn(param, checksCount).every(isLocal);
  });
}

function attributeText(variable: string, path: readonly string[]): string {
  return variable + path.map((step) => `["${step.replace(/["\\]/g, "\\$&")}"]`).join("");
}

/** Whether the browser has the server's value of an attribute: `"always"`, `"ifSent"` or `"never"`. */
export type Certainty = "always" | "ifSent" | "never";

function least(all: readonly Certainty[]): Certainty {
  return all.includes("never") ? "never" : all.includes("ifSent") ? "ifSent" : "always";
}

function certaintyOfMember(scope: Scope, member: Member, rest: readonly string[]): Certainty {
  const { when } = member;
  const needs = when ? needsOf(when, scope) : [];
  const definition = resolved(member.definition);
  const { default: fallback, transform } = definition.options;
  if (needs === undefined || !isInForm(member, scope)) return "never";
  // An update takes no default, and under a narrower `when` the copy may lack a value that the server has.
  const own: Certainty = scope.hasStored || needs.length > 0 ? "ifSent" : "always";
  if (own === "ifSent" && fallback !== undefined) return "never";
  if (
    isBean(definition) &&
    rest.length > 0 &&
    !transform &&
    fallback === undefined &&
    !serverOptionsOf(definition).includes("type")
  ) {
    const inner = scope.inner.get(member) ?? scopeOf(definition, scope.hasStored, scope, scope.root ?? scope);
    scope.inner.set(member, inner);
    return least([own, certaintyOf(inner, rest)]);
  }
  const inside = containerOf(definition)?.encoded?.definition ?? definition;
  const isMerged =
    scope.hasStored && (isBean(resolved(inside)) || containerOf(resolved(inside))?.encoded !== undefined);
  return !isMerged && givesSameValue(member.definition) ? own : "never";
}

/** The certainty of what a path reads in a bean. */
export function certaintyOf(scope: Scope, path: readonly string[]): Certainty {
  const { members, attributes, inspector, unknown } = scope.bean.type;
  const reads = readsOf(attributes, path);
  if (inspector || reads.length === 0) return "never";
  return least(
    reads.map(({ member: position, rest }) => {
      const member = members[position];
      if (!member) return "never";
      const isWholeObject = member.attribute.length > path.length;
      const key = JSON.stringify([position, rest]);
      // A `when` that leads back to its own member finds "never" there.
      if (!scope.known.has(key)) scope.known.set(key, "never").set(key, certaintyOfMember(scope, member, rest));
      const certainty = scope.known.get(key) ?? "never";
      return isWholeObject && (certainty === "ifSent" || unknown === "keep") ? "never" : certainty;
    }),
  );
}

/** What the browser needs to answer a condition as the server does. */
export function needsOf(condition: Condition, scope: Scope): Needs {
  if (!runsInBrowser(condition)) return undefined;
  const scopes: Record<string, Scope | undefined> = { bean: scope, parent: scope.parent, root: scope.root ?? scope };
  return allOf(
    condition.expression().reads.map(([variable = "", ...path]): Needs => {
      const read = scopes[variable];
      const certainty = read ? certaintyOf(read, path) : "never";
      return certainty === "never" ? undefined : certainty === "ifSent" ? [attributeText(variable, path)] : [];
    }),
  );
}
