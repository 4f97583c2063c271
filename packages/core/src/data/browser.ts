/** The browser's copy of a schema: all that it can check as the server does, and notes on the rest. */
import { syntaxOf, type Syntax } from "@parambind/expressions/internal";
import { VARIABLES } from "../features/conditions/parse.ts";
import type { BeanExpression } from "../model/bean-inference.ts";
import {
  containerOf,
  definitionOf,
  hasParams,
  isBean,
  resolved,
  type Definition,
  type Member,
} from "../model/definition.ts";
import { once } from "../model/once.ts";
import { isContent, paramOptionChecks, type ParamOptions } from "../model/param-options.ts";
import type { Named } from "../model/values.ts";
import { entryParamsOf, itemParamsOf } from "../model/visit.ts";
import { allOf, certaintyOf, givesSameValue, isInForm, needsOf, scopeOf, type Scope } from "./certainty.ts";
import { VERSION, type Json, type ParamData, type Path, type SchemaData } from "./format.ts";
import { ownNotesOf } from "./notes.ts";
import { hasCodeForType, serverOptionsOf } from "./server-options.ts";
import { Defs, writeParam, type Parts } from "./write-param.ts";

/** The name under which a bean's copy declares the params of its factory, as an inline bean. */
export const FACTORY_PARAMS = "~factory";

/** The options that do nothing unless a param is one of a bean's. */
const OF_MEMBERS = ["attributeName", "mandatoryIf", "when"];

/** Where a param stands. */
interface Position {
  /** The bean around it, past any list or map, and the outermost. */
  readonly parent: Scope | undefined;
  readonly root: Scope | undefined;
  /** It is a param of `parent` itself. */
  readonly member?: Member | undefined;
  /** What `matchBy` names, in a keyed row and its own params. */
  readonly keyName?: unknown;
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

/** A list's and a map's rules compare and count the values that they hold. */
function narrowItemRules(copy: Copy, definition: Definition, { parent, root }: Position): void {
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
  // An entry whose value comes to nothing is not counted.
  if (
    entryParamsOf(definition).some((value) =>
      !isBean(resolved(value)) ? !givesSameValue(value) : resolved(value).options.transform,
    )
  ) {
    for (const name of ["minItems", "maxItems"]) copy.leave(name);
  }
  if (key !== undefined && !givesSameValue(definitionOf(key))) copy.leave("key");
}

function copyOf(definition: Definition, position: Position, scope: Scope | undefined): Copy {
  const copy = new Copy(definition);
  narrowItemRules(copy, definition, position);
  if (scope) narrowExpressions(copy, scope);
  if (position.member && position.parent) narrowConditions(copy, position.member, position.parent);
  else for (const name of OF_MEMBERS) copy.options[name] = undefined;
  // A row whose key is blank or null is a new one.
  if (position.member && position.member.name === position.keyName)
    Object.assign(copy.options, {
      blank: "absent",
      nullable: resolved(definition).options.mandatory ? undefined : true,
    });
  if (position.isSensitive) copy.leave("default");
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

/** The Jexl texts among the options of a param's copy. */
function textsIn({ when, mandatoryIf, shown, expressions = [] }: Named): string[] {
  // The bean's builder has checked them.
  const rules = (expressions as readonly (string | BeanExpression)[]).flatMap((rule) =>
    typeof rule === "string" ? [rule] : [rule.value, rule.when],
  );
  return [when, mandatoryIf, shown, ...rules].filter((text) => typeof text === "string");
}

class BrowserWriter {
  /** Every Jexl text that it has written. */
  readonly texts = new Set<string>();
  private readonly defs = new Defs();
  /** The names of the defs that each function of a `p.lazy` has, one for each root and each way in which it can stand. */
  private readonly namesOf = once((_find: () => unknown) => once((_root: object) => new Map<string, string>()));

  whole(root: Definition): SchemaData {
    const top = resolved(root);
    if (!hasParams(top) && !isContent(top.options.source)) {
      // No bean is around it, so no `when` can make it take anything.
      return { parambind: VERSION, schema: { type: "any", nullable: true, server: ["source"] } };
    }
    const schema = this.param(root, ["schema"], {
      parent: undefined,
      root: undefined,
      isMerged: false,
      isSensitive: false,
    });
    return { parambind: VERSION, schema, ...this.defs.written() };
  }

  private param(definition: Definition, path: Path, position: Position): ParamData {
    const source = position.root ? undefined : (definition.options.source ?? position.source);
    const scope = isBean(definition)
      ? { ...scopeOf(definition, position.isMerged, position.parent, position.root), source }
      : undefined;
    const { options, server } = copyOf(definition, position, scope);
    for (const text of textsIn(options)) this.texts.add(text);
    const parts = this.partsOf(definition, { ...position, source }, scope);
    const declaration = hasCodeForType(definition)
      ? { type: "any", args: {} }
      : { type: definition.name, args: definition.args };
    const notes = server.size > 0 ? [...server] : undefined;
    const data = writeParam({ ...declaration, options: { ...options, server: notes } }, path, parts);
    const keys = scope?.bean.type.factory?.params;
    return keys?.type.members.length ? withFactoryParams(data, parts.param(keys, path, FACTORY_PARAMS)) : data;
  }

  private partsOf(definition: Definition, position: Position, scope: Scope | undefined): Parts {
    const [parent, root] = [scope ?? position.parent, position.root ?? scope];
    const isSensitive = position.isSensitive || definition.options.sensitive === true;
    const { source } = position;
    const container = containerOf(definition);
    const matchBy: unknown = Reflect.get(definition.options, "matchBy");
    const keyName = matchBy ?? (position.member ? undefined : position.keyName);
    const isMerged = scope
      ? scope.hasStored
      : matchBy !== undefined || (position.isMerged && Boolean(container?.encoded ?? container?.target));
    const members = new Map(scope?.bean.type.members.map((member) => [member.name, member]));
    return {
      param: (child, path, key, name = "") =>
        this.param(child, path, {
          parent,
          root,
          member: key === "params" ? members.get(name) : undefined,
          source,
          keyName,
          isMerged: isMerged && key !== FACTORY_PARAMS,
          isSensitive,
        }),
      later: (find, path) => {
        const [names, way] = [
          this.namesOf(find)(root ?? this),
          JSON.stringify([isMerged, isSensitive, keyName, source]),
        ];
        const known = names.get(way);
        if (known !== undefined) return { ref: known };
        const target = definitionOf(find());
        const ref = this.defs.add(target, path, (at) =>
          this.param(target, at, { parent: undefined, root, source, keyName, isMerged, isSensitive }),
        );
        names.set(way, ref);
        return { ref };
      },
      named: (): Json => null,
    };
  }
}

/** The params of a factory are read beside the bean's own, and are no part of its value. */
function withFactoryParams(bean: ParamData, keys: ParamData): ParamData {
  const params = { [FACTORY_PARAMS]: { ...keys, transient: true }, ...Object(bean["params"]) };
  return { ...bean, params, order: Object.keys(params) };
}

/** The browser's copy of a schema. It never refuses what the schema takes. */
export function writeForBrowser(root: Definition): SchemaData {
  return new BrowserWriter().whole(root);
}

/** Jexl texts, each with what the parser makes of it. */
export type Parsed = readonly (readonly [text: string, syntax: Syntax])[];

/** The browser's copy as a page gets it. Only the same version of parambind reads this, so it is never stored. */
export interface ParsedCopy {
  readonly schema: SchemaData;
  /** All of the copy's Jexl texts, so that the page needs no parser. */
  readonly parsed: Parsed;
}

/** The browser's copy of a schema, with its Jexl texts parsed. */
export function writeForPage(root: Definition): ParsedCopy {
  const writer = new BrowserWriter();
  const schema = writer.whole(root);
  return { schema, parsed: Array.from(writer.texts, (text) => [text, syntaxOf(text, { variables: VARIABLES })]) };
}
