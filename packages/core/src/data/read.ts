/** From data to a schema. */
import { isPlain } from "@parambind/expressions/internal";
import { containerOf, definitionOf, isBean, resolved, type Definition } from "../model/definition.ts";
import type { Schema } from "../model/inference.ts";
import { shortened } from "../model/key-path.ts";
import { suggestion } from "../model/options.ts";
import { paramOptionChecks } from "../model/param-options.ts";
import { PATTERN_ENGINE } from "../model/pattern-engine.ts";
import { ownOf, type Named } from "../model/values.ts";
import { standInsOf } from "../model/visit.ts";
import type { Walker } from "../runtime/walker.ts";
import { bean } from "../types/bean/bean.ts";
import { CUSTOM_TYPE, type Wiring } from "../types/param.ts";
import { argumentsOf, CLASS_KEY, holdingOf, mapValues, ORDERED, tagOf, VERSION } from "./format.ts";
import type { Code, Holding, Path } from "./format.ts";
import { attempt, type Spot } from "./locate.ts";
import { refuse } from "./mistake.ts";
import { NOTES, standInsFor, type Notes } from "./notes.ts";
import { ConditionReader } from "./read-conditions.ts";
import { codeNamed, readValue } from "./read-value.ts";
import { rehearse } from "./rehearse.ts";
import { survey, type DataLimits, type Survey } from "./survey.ts";
import { checkOptionsAllowed, checkRootAllowed, type Trust } from "./trust.ts";

/** The options of `fromData`. */
export interface FromDataOptions extends Trust {
  /** What the data may name as `{ "code": name }`. Only its own keys count. */
  readonly code?: Code;
  /** How large the definition may be. */
  readonly limits?: Partial<DataLimits>;
}

/** What the reader builds with. */
export interface Builders {
  /** The builders that the data may use beside `bean`, by the names of their types. */
  readonly builders: object;
  /** What the beans are wired with. */
  readonly wiring: Wiring;
  /** Makes the binders, to find the mistakes that would otherwise wait for the first call. */
  readonly walker: Walker;
}

/** A param as every builder makes it. */
type Built = Schema & { with(options: Named): Built };

type Build = (...args: unknown[]) => Built;

const MAY_HOLD_PATTERN = ["match", "when", "mandatoryIf", "expressions"];

const TOP_KEYS = ["$schema", "parambind", "schema", "defs"];

/** The parts of the data, once it is known to be of our version. */
function partsOf(data: unknown): { schema: unknown; defs: Named } {
  if (!isPlain(data)) refuse([], `give an object, parsed from JSON such as { "parambind": ${VERSION}, "schema": … }.`);
  const { parambind: version, schema, defs = {} } = data;
  if (version !== VERSION) {
    const found = typeof version === "number" ? `is ${version}` : "must be a number";
    refuse(["parambind"], `the format's version ${found}, and this parambind reads version ${VERSION}.`);
  }
  const stray = Object.keys(data).find((key) => !TOP_KEYS.includes(key));
  if (stray !== undefined) refuse([stray], `unknown key.${suggestion(stray, TOP_KEYS)}`);
  if (!isPlain(defs)) refuse(["defs"], "must be params by name.");
  return { schema, defs };
}

/** An argument's entries in the order that `order` gives. */
function ordered(held: unknown, order: unknown, path: Path): Named {
  if (!isPlain(held) || !Array.isArray(order)) refuse(path, "must be a list of the names of an object's entries.");
  const names = new Set(Object.keys(held));
  for (const [index, name] of order.entries()) {
    if (names.delete(name)) continue;
    refuse([...path, index], `${JSON.stringify(name)} is listed twice, or is not one of the names.`);
  }
  for (const name of names) refuse(path, `"${name}" is missing: list every name, or leave "order" out.`);
  return Object.fromEntries(order.map((name) => [name, held[name]]));
}

function notesIn({ server = [], shown }: Named, path: Path): Notes {
  const areNames = Array.isArray(server) && server.every((name) => typeof name === "string");
  if (!areNames) refuse([...path, "server"], "must be a list of the names of options.");
  if (shown !== undefined && typeof shown !== "string") refuse([...path, "shown"], "must be a condition, as text.");
  return { server: [...server], shown };
}

/** The params that are handed the very input of this one. Unlike `target()`, it never looks through a second lazy. */
function bindsInPlace(definition: Definition): Definition[] {
  const find = containerOf(definition)?.target && definition.args["schema"];
  return typeof find === "function" ? [definitionOf(find())] : standInsOf(definition);
}

class Reader {
  private readonly code: Code;
  /** The defs that have been built, with `undefined` for those that are being built. */
  private readonly built = new Map<string, Built | undefined>();
  /** Each `p.lazy`, and how to build what it stands for. */
  private readonly lazies: [lazy: Built, find: () => Built, path: Path][] = [];
  /** What can be checked only once every `p.lazy` can be looked into. */
  private readonly checks: (() => void)[] = [];
  /** The `args` of the schemas that were taken from `code`, which `with` keeps. */
  private readonly foreign = new Set<unknown>();
  /** Where each param with a `type` stands in the data, by its `args`. */
  private readonly spots = new Map<unknown, Spot>();
  private readonly conditions: ConditionReader;

  constructor(
    private readonly defs: Named,
    private readonly survey: Survey,
    private readonly tools: Builders,
    private readonly options: FromDataOptions,
  ) {
    this.code = options.code ?? {};
    this.conditions = new ConditionReader(tools.wiring, options);
  }

  whole(schema: unknown): Schema {
    const root = this.param(schema, ["schema"]);
    for (const name of Object.keys(this.defs)) this.def(name, ["defs", name]);
    // Building what one stands for may add others to the list.
    for (const [, find] of this.lazies) find();
    for (const [lazy, , path] of this.lazies) this.checkEnds(definitionOf(lazy), path);
    for (const check of this.checks) check();
    this.conditions.finish();
    checkRootAllowed(definitionOf(root).options, this.options);
    rehearse(definitionOf(root), this.tools.walker, (params, work) => attempt(...this.spotOf(params), work));
    return root;
  }

  /** The place in the data of the first of these params that has one. */
  private spotOf(params: readonly Definition[]): Spot {
    const spots = params.map((param) =>
      isBean(param) ? this.conditions.beans.get(param.type.attributes) : this.spots.get(param.args),
    );
    return spots.find((spot) => spot !== undefined) ?? [{}, ["schema"]];
  }

  /** Builds one param. With `isNeeded`, as for a union's variant, a circular ref is built now and not as a `p.lazy`. */
  private param(data: unknown, path: Path, isNeeded = false): Built {
    // The survey has refused anything else.
    const node = data as Named;
    const [kind, other] = ["type", "ref", "code"].filter((key) => node[key] !== undefined);
    if (kind === undefined) refuse(path, 'a param needs a "type", such as { "type": "string" }.');
    if (other !== undefined) refuse([...path, other], `a param cannot have both "${kind}" and "${other}".`);
    return attempt(node, path, () => {
      if (kind === "type") return this.typed(node, path);
      const options = this.optionsOf(node, [kind], path);
      if (kind === "code") return this.ofCode(node["code"], options, path);
      const find = (): Built => this.def(node["ref"], [...path, "ref"]);
      if (!isNeeded && this.survey.circular.has(node)) return this.lazy(find, options, path);
      return this.overlaid(find(), options, path);
    });
  }

  private def(name: unknown, path: Path): Built {
    if (typeof name !== "string") refuse(path, 'must be the name of one of the "defs".');
    if (!Object.hasOwn(this.defs, name)) {
      refuse(path, `"defs" has no "${name}".${suggestion(name, Object.keys(this.defs))}`);
    }
    if (!this.built.has(name)) {
      this.built.set(name, undefined).set(name, this.param(this.defs[name], ["defs", name]));
    }
    return this.built.get(name) ?? refuse(path, `"${name}" is a variant of a union in itself. Give that union a def.`);
  }

  private ofCode(name: unknown, options: Named, path: Path): Built {
    const schema = codeNamed(name, this.code, [...path, "code"]);
    if (!isBuilt(schema)) refuse([...path, "code"], `"${String(name)}" is not a schema.`);
    this.foreign.add(definitionOf(schema).args);
    return this.overlaid(schema, options, path);
  }

  private typed(node: Named, path: Path): Built {
    const { type, order } = node;
    const build = this.builderOf(type, node, path);
    const holdings = Object.entries(argumentsOf(type));
    const orders = holdings.find(([key]) => ORDERED.includes(key))?.[0];
    const args = holdings.map(([key, holding]) => {
      if (node[key] === undefined) refuse(path, `a param of type "${String(type)}" needs "${key}".`);
      const held = this.held(node[key], key, holding, [...path, key]);
      return key === orders && order !== undefined ? ordered(held, order, [...path, "order"]) : held;
    });
    const options = this.optionsOf(node, ["type", ...holdings.map(([key]) => key), ...(orders ? ["order"] : [])], path);
    // What a "later" argument holds is a function that builds a param.
    if (holdings[0]?.[1] === "later") return this.lazy(args[0] as () => Built, options, path);
    const [first] = args;
    if (isBuilt(first) && containerOf(definitionOf(first))?.target) {
      // An option that names a param of the rows is checked only against a bean that is at hand.
      const recheck = (): Built => build({ "~definition": resolved(definitionOf(first)) }, options);
      this.checks.push(() => attempt(node, path, recheck));
    }
    const built = build(...args, options);
    this.spots.set(definitionOf(built).args, [node, path]);
    return built;
  }

  private builderOf(type: unknown, node: Named, path: Path): Build {
    const at = [...path, "type"];
    const { builders } = this.tools;
    let builder: unknown;
    if (typeof type === "string") {
      builder = type === "bean" ? bean(this.conditions.wiringFor(node, path)) : ownOf(builders, type);
      if (!builder)
        refuse(at, `unknown type "${shortened(type)}".${suggestion(type, ["bean", ...Object.keys(builders)])}`);
    } else {
      if (!isPlain(type) || Object.keys(type).join() !== "code") refuse(at, 'must be a name, or { "code": name }.');
      builder = codeNamed(type["code"], this.code, at);
      if (typeof builder !== "function" || !(CUSTOM_TYPE in builder)) {
        refuse(at, `"${String(type["code"])}" is not a type from defineType.`);
      }
    }
    // A builder checks its own arguments.
    return builder as Build;
  }

  private held(held: unknown, key: string, holding: Holding, path: Path): unknown {
    const isVariant = key === "variants" || key === "otherwise";
    // The survey has checked each shape.
    switch (holding) {
      case "value":
        if ((key === "factory" || key === "schema") && isPlain(held) && tagOf(held) === "code")
          return codeNamed(held["code"], this.code, path);
        return readValue(held, this.code, path);
      case "param":
        return this.param(held, path, isVariant);
      case "later":
        return () => this.param(held, path, true);
      case "list":
        return (held as unknown[]).map((node, index) => this.param(node, [...path, index]));
      case "named":
        return mapValues(held as Named, (node, name) => this.param(node, [...path, name], isVariant));
    }
  }

  /** The keys of a param that are not `taken`, as the options of its builder. */
  private optionsOf(node: Named, taken: readonly string[], path: Path): Named {
    const given = Object.entries(node).filter(
      ([key, held]) => held !== undefined && ![...taken, "server", "shown"].includes(key),
    );
    const options: Named = Object.fromEntries(
      given.map(([key, held]) => [
        key === CLASS_KEY && (node["type"] ?? "bean") === "bean" ? "type" : key,
        this.held(held, key, holdingOf(undefined, key), [...path, key]),
      ]),
    );
    checkOptionsAllowed(options, this.options, path);
    this.conditions.see(node, path);
    const { pattern } = this.options;
    const notes = "server" in node || "shown" in node ? notesIn(node, path) : undefined;
    return {
      ...options,
      ...(notes && { ...standInsFor(notes), [NOTES]: notes }),
      ...(pattern && MAY_HOLD_PATTERN.some((name) => name in options) && { [PATTERN_ENGINE]: pattern }),
    };
  }

  /** A schema from `code` parses by its own wiring, which trusts every text. So the data sets none of its type's options. */
  private overlaid(param: Built, options: Named, path: Path): Built {
    if (this.foreign.has(definitionOf(param).args)) {
      const own = Object.keys(options).find((key) => !Object.hasOwn(paramOptionChecks, key));
      if (own !== undefined) refuse([...path, own], "a schema from code takes only the options of every param.");
    }
    return Reflect.ownKeys(options).length === 0 ? param : param.with(options);
  }

  private lazy(build: () => Built, options: Named, path: Path): Built {
    let found: Built | undefined;
    const find = (): Built => (found ??= build());
    const lazy = this.builderOf("lazy", {}, path)(find, options);
    this.spots.set(definitionOf(lazy).args, [{}, path]);
    this.lazies.push([lazy, find, path]);
    this.checks.push(() => attempt({}, path, () => resolved(definitionOf(lazy))));
    return lazy;
  }

  /** Refuses a param that hands its input on to itself, which would never end. */
  private checkEnds(lazy: Definition, path: Path): void {
    const reached = new Set(bindsInPlace(lazy));
    for (const one of reached) {
      if (one.args === lazy.args) refuse(path, "this leads back to itself with no bean, list or map on the way.");
      for (const next of bindsInPlace(one)) reached.add(next);
    }
  }
}

function isBuilt(value: unknown): value is Built {
  return isPlain(value) && "~definition" in value;
}

/** `fromData`, with the builders handed in. It throws a `SchemaError` that has the `path` of the first mistake. */
export function readData(data: unknown, tools: Builders, options: FromDataOptions = {}): Schema {
  const { schema, defs } = partsOf(data);
  return new Reader(defs, survey(schema, defs, options.limits), tools, options).whole(schema);
}
