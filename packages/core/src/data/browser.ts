/** The browser's copy of a schema: all that it can check as the server does, and notes on the rest. */
import { syntaxOf, type Syntax } from "@parambind/expressions/internal";
import { VARIABLES } from "../features/conditions/parse.ts";
import type { BeanExpression } from "../model/bean-inference.ts";
import { containerOf, definitionOf, hasParams, isBean, resolved, type Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import { isContent } from "../model/param-options.ts";
import type { Named } from "../model/values.ts";
import { copyOf, type Surroundings } from "./browser-options.ts";
import { scopeOf, type Scope } from "./certainty.ts";
import { VERSION, type Json, type ParamData, type Path, type SchemaData } from "./format.ts";
import { hasCodeForType } from "./server-options.ts";
import { Defs, writeParam, type Parts } from "./write-param.ts";

/** The name under which a bean's copy declares the params of its factory, as an inline bean. */
const FACTORY_PARAMS = "~factory";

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

  private param(definition: Definition, path: Path, around: Surroundings): ParamData {
    const source = around.root ? undefined : (definition.options.source ?? around.source);
    const scope = isBean(definition)
      ? { ...scopeOf(definition, around.isMerged, around.parent, around.root), source }
      : undefined;
    const { options, server } = copyOf(definition, around, scope);
    for (const text of textsIn(options)) this.texts.add(text);
    const parts = this.partsOf(definition, { ...around, source }, scope);
    const declaration = hasCodeForType(definition)
      ? { type: "any", args: {} }
      : { type: definition.name, args: definition.args };
    const notes = server.size > 0 ? [...server] : undefined;
    const data = writeParam({ ...declaration, options: { ...options, server: notes } }, path, parts);
    const keys = scope?.bean.type.factory?.params;
    return keys?.type.members.length ? withFactoryParams(data, parts.param(keys, path, FACTORY_PARAMS)) : data;
  }

  private partsOf(definition: Definition, around: Surroundings, scope: Scope | undefined): Parts {
    const [parent, root] = [scope ?? around.parent, around.root ?? scope];
    const isSensitive = around.isSensitive || definition.options.sensitive === true;
    const { source } = around;
    const container = containerOf(definition);
    const matchBy = container?.matchBy;
    const keyName = matchBy ?? (around.member ? undefined : around.keyName);
    const isMerged = scope
      ? scope.hasStored
      : matchBy !== undefined || (around.isMerged && Boolean(container?.encoded ?? container?.target));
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
