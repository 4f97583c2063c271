/** Narrows a param's options to those that the browser can check as the server does. */
import type { BeanExpression } from "../model/bean-inference.ts";
import { definitionOf, hasParams, isBean, resolved, type Definition, type Member } from "../model/definition.ts";
import { isContent, paramOptionChecks, type ParamOptions } from "../model/param-options.ts";
import type { Named } from "../model/values.ts";
import { entryParamsOf, itemParamsOf } from "../model/visit.ts";
import { allOf, certaintyOf, givesSameValue, isInForm, needsOf, scopeOf, type Scope } from "./certainty.ts";
import { ownNotesOf } from "./notes.ts";
import { hasCodeForType, serverOptionsOf } from "./server-options.ts";

/** The options that do nothing unless a param is one of a bean's. */
const OF_MEMBERS = ["attributeName", "mandatoryIf", "when"];

/** Where a param stands. */
export interface Surroundings {
  /** The bean around it, past any list or map, and the outermost. */
  readonly parent: Scope | undefined;
  readonly root: Scope | undefined;
  /** It is a param of `parent` itself. */
  readonly member?: Member | undefined;
  /** What `matchBy` names, in a keyed row and its own params. */
  readonly keyName?: string | undefined;
  /** What the params around the outermost bean, such as a union, say of its `source`. */
  readonly source?: ParamOptions["source"];
  /** It is written into a stored object. */
  readonly isMerged: boolean;
  /** A param around it is sensitive. */
  readonly isSensitive: boolean;
}

/** The options of one param's copy, as they are narrowed down. */
class Copy {
  readonly options: Named;
  readonly server = new Set<string>();

  constructor(definition: Definition) {
    this.options = { ...definition.options, name: undefined, example: undefined, shown: ownNotesOf(definition).shown };
  }

  /** Leaves an option to the server, if the param has it. */
  leave(name: string, instead?: unknown): void {
    if (this.options[name] !== undefined) this.server.add(name);
    this.options[name] = instead;
  }
}

/** A condition that is false until each of `needs` has a value. */
function guarded(text: string | undefined, needs: readonly string[]): string | undefined {
  if (needs.length === 0) return text;
  return [...needs.map((attribute) => `${attribute} != null`), ...(text === undefined ? [] : [`(${text})`])].join(
    " && ",
  );
}

function narrowExpressions(copy: Copy, scope: Scope): void {
  // The bean's builder has checked them.
  const given = (copy.options["expressions"] ?? []) as readonly (string | BeanExpression)[];
  const kept = scope.bean.type.expressions.flatMap(({ value, when }, position) => {
    const needs = allOf([needsOf(value, scope), when ? needsOf(when, scope) : []]);
    const entry = given[position];
    if (needs?.length !== 0) copy.server.add("expressions");
    if (needs === undefined || entry === undefined) return [];
    const rule = typeof entry === "string" ? { value: entry } : entry;
    return [needs.length === 0 ? entry : { ...rule, when: guarded(rule.when, needs) }];
  });
  copy.options["expressions"] = kept.length > 0 ? kept : undefined;
}

function narrowConditions(copy: Copy, member: Member, scope: Scope): void {
  const { options } = copy;
  const narrow = (name: string, needs: readonly string[] | undefined, never?: string): void => {
    if (needs?.length !== 0) copy.leave(name, needs ? guarded(String(options[name]), needs) : never);
  };
  if (member.mandatoryIf) {
    // An update binds a section that was left blank, where the copy would miss it.
    const isSection = scope.hasStored && hasParams(resolved(member.definition));
    narrow("mandatoryIf", isSection ? undefined : needsOf(member.mandatoryIf, scope));
  }
  const { when } = member;
  const needs = when ? needsOf(when, scope) : [];
  if (needs?.length) options["shown"] ??= options["when"];
  // While its `when` is false a param takes anything, yet a form still knows how to draw it.
  narrow("when", needs, "false");
  if (isInForm(member, scope)) return;
  copy.server.add("source");
  options["when"] = "false";
}

/** Whether only the server knows if `onInvalid` leaves an item or a key out, which is then not counted. */
function isSetAsideByServer(param: Definition | undefined): boolean {
  return param !== undefined && resolved(param).options.onInvalid !== undefined && !givesSameValue(param);
}

/** Whether a map's value may come to nothing on the server, so that its entry is not counted. */
function mayComeToNothing(value: Definition): boolean {
  const actual = resolved(value);
  return isBean(actual) ? actual.options.transform !== undefined : !givesSameValue(value);
}

/** A list's and a map's rules compare and count the values that they hold. */
function narrowItemRules(copy: Copy, definition: Definition, { parent, root }: Surroundings): void {
  const { unique, matchBy, missing, key } = copy.options;
  const [item] = itemParamsOf(definition);
  if (item && unique) {
    const row = resolved(item);
    const member = isBean(row) ? row.type.members.find(({ name }) => name === unique) : undefined;
    const isKnown =
      isBean(row) && member
        ? certaintyOf(scopeOf(row, matchBy !== undefined, parent, root), member.attribute) !== "never"
        : matchBy === undefined && givesSameValue(item);
    if (!isKnown) copy.leave("unique");
  }
  if (missing === "keep") copy.leave("minItems");
  const keyParam = key === undefined ? undefined : definitionOf(key);
  if ([item, keyParam].some(isSetAsideByServer) || entryParamsOf(definition).some(mayComeToNothing))
    for (const name of ["minItems", "maxItems"]) copy.leave(name);
  if (keyParam && !givesSameValue(keyParam)) copy.leave("key");
}

/** The options of a param's copy, and the names of those left to the server. `scope` is set if it is a bean. */
export function copyOf(definition: Definition, around: Surroundings, scope: Scope | undefined): Copy {
  const copy = new Copy(definition);
  narrowItemRules(copy, definition, around);
  if (scope) narrowExpressions(copy, scope);
  if (around.member && around.parent) narrowConditions(copy, around.member, around.parent);
  else for (const name of OF_MEMBERS) copy.options[name] = undefined;
  // A row whose key is blank or null is a new one.
  if (around.member && around.member.name === around.keyName)
    Object.assign(copy.options, {
      blank: "absent",
      nullable: resolved(definition).options.mandatory ? undefined : true,
    });
  if (around.isSensitive) copy.leave("default");
  if (!isContent(definition.options.source)) copy.leave("source");
  for (const name of serverOptionsOf(definition)) {
    // A bean's functions check nothing by themselves.
    if (name !== "functions") copy.server.add(name);
    if (!["when", "mandatoryIf", "expressions", "unique", "key", "minItems", "maxItems"].includes(name))
      copy.options[name === "class" ? "type" : name] = undefined;
  }
  if (hasCodeForType(definition)) {
    const own = Object.keys(copy.options).filter((name) => !Object.hasOwn(paramOptionChecks, name) && name !== "shown");
    for (const name of own) copy.options[name] = undefined;
  }
  return copy;
}
