/** A schema as immutable data: what the user wrote, and what its type has made of that. */
import { IS_SMALL } from "./build.ts";
import type { BeanRule, Condition } from "./condition.ts";
import type { Failure } from "./failure.ts";
import type { Hints } from "./hints.ts";
import type { Inspect } from "./inspection.ts";
import type { Context, ParamOptions } from "./param-options.ts";
import type { Scalar } from "./scalar.ts";
import { SchemaError } from "./schema-error.ts";
import type { Named } from "./values.ts";

/** One param. */
export interface Definition<Of extends Type = Type> {
  /** The name of its type: `"int"` for `p.int`, and `"bean"` for a bean. */
  readonly name: string;
  /** What its builder was given before the options, by name and in order: `{ item }` for `p.list(item)`. */
  readonly args: Readonly<Named>;
  /** Its options as they were given, those of its own type too. */
  readonly options: ParamOptions;
  readonly type: Of;
  readonly hints?: Hints;
  /** The small build made it, so its type can bind but cannot describe itself. */
  readonly isSmall?: boolean;
}

/** The three structures that the engine knows. Every built-in or custom type is one of them. */
export type Type = Scalar | BeanType | Container;

/** An object whose attributes are bound from named params. */
export interface BeanType {
  readonly kind: "bean";
  readonly members: readonly Member[];
  readonly attributes: Attributes;
  readonly expressions: readonly BeanRule[];
  readonly inline: boolean;
  /** Its params are partial, whatever the call says. */
  readonly partial: boolean;
  readonly unknown: "reject" | "ignore" | "keep" | undefined;
  /** Its option `type`: the class to make and populate. */
  readonly class: (new () => object) | undefined;
  readonly factory: FactoryType | undefined;
  readonly inspector: Inspector | undefined;
  /** Reported for what is no group of fields. */
  readonly malformed: Failure;
}

/** A param in a bean. */
export interface Member {
  /** The name that the client sends, as declared, and its steps. */
  readonly name: string;
  readonly steps: readonly string[];
  /** Where its value goes. */
  readonly attribute: readonly string[];
  readonly definition: Definition;
  readonly mandatoryIf?: Condition;
  readonly when?: Condition;
}

/** A bean's attributes by name: each is a member's position, or an object on the way to several. */
export type Attributes = ReadonlyMap<string, number | Attributes>;

/** A bean's `factory`. */
export interface FactoryType {
  /** The factory's own params, as a bean that is read at the same level. */
  readonly params: Definition<BeanType>;
  load(values: Named, context: Context, container: Injector | undefined): unknown;
}

/** The call option `container`: it gives the object that `inject(name)` asks for. */
export type Injector = (name: string, context: Context) => unknown;

/**
 * Checks a bean as a whole, as a class's decorators do. It is given the members, whose positions `extend`, `pick` and
 * `omit` change. `generates` says whether it may generate code.
 */
export type Inspector = (members: readonly Member[], generates: boolean) => Inspect;

/** A param that a container holds. */
export interface Child {
  /** Where it is sent: under any index, under any key, under one index, or in the container's own place. */
  readonly at: "index" | "key" | number | "same";
  readonly definition: Definition;
}

/**
 * A type that holds other params, as far as code outside its own folder needs to know it. The optional members are
 * what sets one apart from another: ask for those, and never for a type's name.
 */
export interface Container {
  readonly kind: "container";
  children(): readonly Child[];
  /** Reported for what it cannot read. */
  readonly malformed: Failure;
  /** Set where it only stands for another schema, which is looked up on first use. Always the same object. */
  target?(): Definition;
  /** Set where its one child may be sent as text in some format. */
  readonly encoded?: { readonly mediaType: string; readonly definition: Definition };
  /** Set where a param picks one of several beans. */
  readonly variants?: Variants;
  /** It takes whatever is sent, under any name and at any depth. */
  readonly isOpen?: boolean;
  /** Set where it is open, and another library's schema says what it takes. */
  structure?(): Structure;
  /** How many items or entries it takes. */
  readonly size?: Size;
  /** The name of the rows' param that says which stored row each is written into. */
  readonly matchBy?: string | undefined;
  /** One text may hold several items, with this between them. */
  readonly separator?: string | undefined;
  /** What it reads when nothing is sent, as a form sends nothing for an empty `<select multiple>`. */
  readonly unset?: unknown;
  /** What it reads when a blank is sent. */
  readonly ofBlank?: unknown;
}

/** What a param is sent as: one value, a list of those, an object, or a list of objects or lists. */
export type Structure = "single" | "items" | "nested" | "nested items";

/** The bounds on the size of a list or a map. */
export interface Size {
  readonly minItems: number;
  readonly maxItems: number | undefined;
  readonly tooFew: Failure;
  readonly tooMany: Failure;
}

/** Beans of which a param picks one. */
export interface Variants {
  /** A bean that holds only that param. */
  readonly picker: Definition<BeanType>;
  /** Each of these holds that param too. The one for any other name is under `OTHERWISE`. */
  readonly byName: ReadonlyMap<string, Definition<BeanType>>;
  readonly inline: boolean;
}

/** Blank text picks no variant, so it can stand for the name of a union's `otherwise`. */
export const OTHERWISE = "";

/** What belongs to the variant that a name picks. */
export function variantNamed<Variant>(byName: ReadonlyMap<string, Variant>, name: string): Variant | undefined {
  return byName.get(name) ?? byName.get(OTHERWISE);
}

let complete: ((small: Definition) => Definition) | undefined;

/** The main entry point says how to build a param of the small build anew, with all that was left out of it. */
export function completeWith(rebuild: (small: Definition) => Definition): void {
  complete = rebuild;
}

/** A definition with all its parts, whichever build made it. */
export function completed<Of extends Type>(definition: Definition<Of>): Definition<Of> {
  // The same builder makes the same kind of type.
  return definition.isSmall && complete ? (complete(definition) as Definition<Of>) : definition;
}

/** The definition of a schema from any copy of the package. `what` names it in the error if it is none. */
export function definitionOf(schema: unknown, what = "The schema"): Definition {
  // Whatever a caller passed: the property is there only on a real schema.
  const definition = (schema as { "~definition"?: Definition } | null | undefined)?.["~definition"];
  if (IS_SMALL) {
    // The small build has names of its own for what a type holds, so it cannot read another build's.
    if (definition?.isSmall) return definition;
    throw new SchemaError(`${what} is not a param of "parambind/mini".`);
  }
  if (definition !== undefined) return completed(definition);
  const fix =
    "~standard" in Object(schema)
      ? "It is another kind of Standard Schema: wrap it in p.from()."
      : typeof schema === "function"
        ? "It is a function: call the builder, as in p.string(), or check the order of the arguments."
        : "Use p.string(), bean({ … }) or the like.";
  throw new SchemaError(`${what} is not a param. ${fix}`);
}

/** A type's container, or `undefined` for a scalar or a bean: `containerOf(definition)?.separator`. */
export function containerOf({ type }: Pick<Definition, "type">): Container | undefined {
  return type.kind === "container" ? type : undefined;
}

/** A definition with any `p.lazy` around it taken off. */
export function resolved(definition: Definition): Definition {
  const target = containerOf(definition)?.target?.();
  return target ? resolved(target) : definition;
}

/** The definition that gives a param's value: that inside any `p.lazy`, and any `p.json` with no transform. */
export function unwrapped(given: Definition): Definition {
  const definition = resolved(given);
  const encoded = containerOf(definition)?.encoded;
  return encoded && !definition.options.transform ? unwrapped(encoded.definition) : definition;
}

/** Whether it is a bean itself. A `p.lazy` that stands for one is not. */
export function isBean(definition: Definition): definition is Definition<BeanType> {
  return definition.type.kind === "bean";
}

/** Whether it is a bean with the option `inline`. */
export function isInline(definition: Definition): definition is Definition<BeanType> {
  return isBean(definition) && definition.type.inline;
}

/** The beans whose params are read at the enclosing level in this one's place: an inline bean, or an inline union's variants. */
export function inlineBeansOf(definition: Definition): Definition<BeanType>[] {
  const variants = containerOf(definition)?.variants;
  return variants?.inline ? [...variants.byName.values()] : [definition].filter(isInline);
}

/** Whether it is a bean or a union of beans, whose params each find their own part of what was sent. */
export function hasParams(param: Pick<Definition, "type">): boolean {
  return param.type.kind === "bean" || containerOf(param)?.variants !== undefined;
}

/** What a checkbox or a multi-select reads when nothing is sent for it, and `undefined` for any other param. */
export function unsetOf({ type }: Pick<Definition, "type">): unknown {
  return type.kind === "bean" ? undefined : type.unset;
}
