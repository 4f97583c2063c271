/** A schema as immutable data: all that the engine, the OpenAPI writer and the form writer read. */
import type { Expression } from "@parambind/expressions/internal";
import type { Step } from "./key-path.ts";
import type { Named } from "../input/sent.ts";
import type { Failure } from "./failure.ts";
import type { Context, ParamOptions } from "./param-options.ts";
import type { Scalar } from "./scalar.ts";
import { SchemaError } from "./schema-error.ts";

/** One param: the options that every param has, and the form of its value. */
export interface Definition<OfForm extends Form = Form> {
  readonly options: ParamOptions;
  readonly form: OfForm;
}

/** The ways in which a value can be built. Every type that holds a single value is a `Scalar`. */
export type Form = Scalar | BeanForm | ListForm | MapForm | UnionForm | FirstOfForm | JsonForm | LazyForm | AnyForm;

export interface BeanForm {
  readonly kind: "bean";
  readonly members: readonly Member[];
  readonly attributes: Attributes;
  readonly checks: readonly Check[];
  readonly inline: boolean;
  readonly unknown: "reject" | "ignore" | undefined;
  readonly type: (new () => object) | undefined;
  readonly factory: FactoryForm | undefined;
  readonly inspect: Inspector | undefined;
}

/** A param in a bean. */
export interface Member {
  /** The name that the client sends, as declared, and its steps. */
  readonly name: string;
  readonly steps: readonly string[];
  /** Where its value goes. */
  readonly attribute: readonly string[];
  readonly definition: Definition;
  /** Its `mandatoryIf`. */
  readonly condition?: Condition;
}

/** A bean's attributes by name: each is a member's position, or an object on the way to several. */
export type Attributes = ReadonlyMap<string, number | Attributes>;

/** An attribute that an expression reads. */
export interface Read {
  /** The member that fills it. */
  readonly member: number;
  /** The steps into that member's value. */
  readonly rest: readonly string[];
}

/** A Jexl text, checked against its bean. */
export interface Condition {
  /** Called when the schema is first used, since only then can it be checked against what a `p.lazy` stands for. */
  expression(): Expression;
  /** The paths under `bean` that it reads. */
  readonly paths: readonly (readonly string[])[];
  /** The members behind those paths. */
  readonly reads: readonly Read[];
}

/** One of a bean's `expressions`. */
export interface Check {
  readonly value: Condition;
  readonly when: Condition | undefined;
  /** The param that reports it, or `undefined` for the bean. */
  readonly field: string | undefined;
  readonly failure: Failure;
}

export interface FactoryForm {
  /** The factory's own params, as a bean that is read at the same level. */
  readonly params: Definition<BeanForm>;
  load(values: Named, context: Context, container: Container | undefined): unknown;
}

/** Gives the object that `inject(name)` asks for. */
export type Container = (name: string, context: Context) => unknown;

/** What an inspector knows of a bean whose params have been bound. Members go by their positions. */
export interface Inspection {
  /** What was sent for the bean: an object as the client gave it, or else something that only the engine can read. */
  readonly sent: unknown;
  /** Each member's value, `undefined` if it is absent. `prepare` may replace any but one that has failed. */
  readonly values: unknown[];
  /** Whether the values go into a factory's object. */
  readonly isUpdate: boolean;
  /** Whether the call's `partial` applies to the bean. */
  readonly isPartial: boolean;
  readonly rejectsUnknown: boolean;
  hasFailed(member: number): boolean;
  /** Whether a member failed outright, so that the bean has nothing of it to check. */
  isRefused(member: number): boolean;
  /** Ends the call if an object or a list this many steps below the bean nests too deeply. */
  checkDepth(steps: number): void;
  /** Takes from a new instance the initial value of one of its attributes. */
  erase(attribute: string): void;
}

/** Something that an inspector found. */
export interface Objection {
  /** The member that fails with it. Without one, it is listed after the objection before it. */
  readonly member?: number;
  /** From the bean to what is wrong. */
  readonly path: readonly Step[];
  readonly failure: Failure;
}

/** The steps of an inspection. They run before the bean's expressions, and even when members have failed. */
export interface Inspect {
  /** Changes values before the object is made of them. */
  prepare(inspection: Inspection): void;
  /** Writes the values to a new instance, where the inspector has a faster way than the engine's. */
  fill?(instance: object, values: readonly unknown[]): object;
  /** Checks the object, in which what failed to bind is there as far as it got. */
  check(bean: Named, inspection: Inspection): Objection[] | Promise<Objection[]> | undefined;
}

/**
 * Works on a bean as a whole. It is told the members, since `extend`, `pick` and `omit` move them,
 * and whether it may generate code.
 */
export type Inspector = (members: readonly Member[], generates: boolean) => Inspect;

/** What lists and maps share. */
export interface Sized {
  readonly minItems: number;
  readonly maxItems: number | undefined;
  readonly tooFew: Failure;
  readonly tooMany: Failure;
}

export interface ListForm extends Sized {
  readonly kind: "list";
  readonly item: Definition;
  readonly separator: string | undefined;
  readonly multiSelect: boolean;
  readonly unique: boolean;
}

export interface MapForm extends Sized {
  readonly kind: "map";
  readonly key: Definition | undefined;
  readonly value: Definition;
}

export interface UnionForm {
  readonly kind: "union";
  /** A bean that holds only the param which picks the variant. */
  readonly picker: Definition<BeanForm>;
  /** Each variant holds that param too. */
  readonly variants: ReadonlyMap<string, Definition<BeanForm>>;
}

export interface FirstOfForm {
  readonly kind: "firstOf";
  readonly alternatives: readonly Definition[];
}

export interface JsonForm {
  readonly kind: "json";
  readonly inner: Definition;
}

export interface LazyForm {
  readonly kind: "lazy";
  /** The schema that it stands for, with the lazy param's own options laid over its. Always the same object. */
  target(): Definition;
}

export interface AnyForm {
  readonly kind: "any";
}

/** The definition of a schema from either copy of the package. `what` names it in the error if it is none. */
export function definitionOf(schema: unknown, what = "The schema"): Definition {
  // Whatever a caller passed: the property is there only on a real schema.
  const definition = (schema as { "~definition"?: Definition } | null | undefined)?.["~definition"];
  if (definition !== undefined) return definition;
  const fix =
    typeof schema === "function"
      ? "It is a function: call the builder, as in p.string(), or check the order of the arguments."
      : "Use p.string(), bean({ … }) or the like.";
  throw new SchemaError(`${what} is not a param. ${fix}`);
}

/** A definition with any `p.lazy` around it taken off. */
export function resolved(definition: Definition): Definition {
  return definition.form.kind === "lazy" ? resolved(definition.form.target()) : definition;
}

/** The definition that gives a param's value: that inside any `p.lazy`, and any `p.json` with no transform. */
export function unwrapped(given: Definition): Definition {
  const definition = resolved(given);
  const { form, options } = definition;
  return form.kind === "json" && !options.transform ? unwrapped(form.inner) : definition;
}

export function isBean(definition: Definition): definition is Definition<BeanForm> {
  return definition.form.kind === "bean";
}

/** Whether it is a bean or a union of beans, whose params each find their own part of what was sent. */
export function hasParams({ form }: Pick<Definition, "form">): boolean {
  return form.kind === "bean" || form.kind === "union";
}

export function isInline(definition: Definition): definition is Definition<BeanForm> {
  return isBean(definition) && definition.form.inline;
}

/** A member that is read at some bean's level, with the beans that hold it there, outermost first. */
export interface LevelMember extends Member {
  readonly holders: readonly Definition<BeanForm>[];
}

/** Every param that is read at a bean's level: its factory's, its own, and those of its inline beans. */
export function levelOf(bean: Definition<BeanForm>): LevelMember[] {
  const { factory, members } = bean.form;
  return [
    ...(factory ? levelOf(factory.params) : []),
    ...members.flatMap((member) =>
      isInline(member.definition) ? levelOf(member.definition) : { ...member, holders: [] },
    ),
  ].map((member) => ({ ...member, holders: [bean, ...member.holders] }));
}

/** Whether a member's own `source`, or else that of the nearest bean that holds it, says where it is read. */
export function sourceOf({ definition, holders }: LevelMember): ParamOptions["source"] {
  const inherited = holders.findLast((holder) => holder.options.source)?.options.source;
  // A bean that is the whole body has its params in it by name.
  return definition.options.source ?? (inherited === "wholeBody" ? undefined : inherited);
}
