import { descend } from "../input/sent.ts";
import { boundsIn, type Wording } from "../messages/wording.ts";
import {
  containerOf,
  inlineBeansOf,
  resolved,
  type BeanType,
  type Definition,
  type Member,
  type Type,
} from "../model/definition.ts";
import type { Failure } from "../model/failure.ts";
import { levelOf, OF_FACTORY } from "../model/level.ts";
import { isContent, type ParamOptions, type Validator } from "../model/param-options.ts";
import type { FieldError } from "../model/result.ts";
import { visit } from "../model/visit.ts";
import { PARSED_FORM, type ReadMode } from "./read-mode.ts";

/** What a param inherits from those around it. It is plain data, so that params which inherit the same share a node. */
export interface Inherited {
  /** An `"inner"` param is bound in the place of another: a union's variant, a choice of `firstOf`, a JSON field's schema. */
  readonly role: "root" | "member" | "item" | "entry" | "inner";
  /** Its name in the bean at hand; an item has its list's. */
  readonly name: string;
  /** The steps that it adds to a path. */
  readonly steps: readonly string[];
  readonly attribute: readonly string[];
  /** Its position in its bean. */
  readonly order: number;
  /** It is read from the input's top level. */
  readonly top: boolean;
  /** A call's `partial` applies to it. It is `"always"` partial in a bean that has the option `partial`. */
  readonly partial: boolean | "always";
  /** Its value is written into a stored object, so what is absent or blank must not overwrite that by accident. */
  readonly update: boolean;
  /** It is an item of a `multiSelect`. */
  readonly dropsBlank: boolean;
  /** Under a `mandatoryIf`: the condition holds, or it has not been asked yet. */
  readonly mandatory: true | "undecided" | undefined;
  /** How its input is read, where the call says. */
  readonly read: ReadMode | undefined;
  /** The types whose params get one of the call's `typeValidators`. */
  readonly checkedTypes: readonly string[] | undefined;
  /** It has a `when`, or is read at the level of an inline param that may not be bound. */
  readonly isConditional: boolean;
  /** It is a variant of an inline union. */
  readonly isInline: boolean;
  /** Defaults for its own options. */
  readonly unknown: BeanType["unknown"];
  readonly blank: ParamOptions["blank"];
  readonly source: ParamOptions["source"];
  readonly label: string | undefined;
}

const ROOT: Inherited = {
  role: "root",
  name: "",
  steps: [],
  attribute: [],
  order: 0,
  top: true,
  partial: true,
  update: false,
  dropsBlank: false,
  mandatory: undefined,
  read: undefined,
  checkedTypes: undefined,
  isConditional: false,
  isInline: false,
  unknown: undefined,
  blank: undefined,
  source: undefined,
  label: undefined,
};

/** What a param's rules may report. */
function failuresOf(definition: Definition): readonly Failure[] {
  return visit(definition, {
    scalar: ({ type }) => type.rules.map((rule) => rule.failure),
    bean: () => [],
    container: ({ type: { size } }) => (size ? [size.tooFew, size.tooMany] : []),
  });
}

const nodes = new WeakMap<Definition, Map<string, Node>>();

/** A param where it stands in a schema. One definition can stand in many places, and has a node for each. */
export class Node<Of extends Type = Type> {
  /** What is bound: the param as it was `written`, unless the call's `read` has adapted that. */
  readonly definition: Definition<Of>;
  readonly options: ParamOptions;
  readonly type: Of;
  readonly steps: readonly string[];
  readonly order: number;
  readonly blank: ParamOptions["blank"];
  readonly source: ParamOptions["source"];
  readonly wording: Wording;
  /** A call's `partial` applies to it. It never excuses a missing path param, header or cookie. */
  readonly partial: Inherited["partial"];
  readonly isInline: boolean;
  /** Its input is typed JSON or a built object, and never the text of a form. */
  readonly isTyped: boolean;
  /** It is mandatory, or may turn out to be. */
  readonly mayBeMandatory: boolean;
  /** Those of its type, then its own. */
  readonly validators: readonly Validator<unknown>[];
  /** One of the call's `typeValidators` comes before those. */
  readonly hasTypeValidator: boolean;
  /** It has a validator or a transform. */
  readonly hasHooks: boolean;
  /** Its English errors at the top level, which are the same in every call. */
  readonly errors = new Map<Failure, FieldError>();
  private target: Node | undefined = undefined;
  private ownMembers: readonly Node[] | undefined = undefined;
  private level: readonly Node[] | undefined = undefined;

  private constructor(
    readonly written: Definition<Of>,
    readonly inherited: Inherited,
  ) {
    // `adapt` may turn a bean into a scalar, so code that needs the kind checks it with `is`.
    const definition = (inherited.read?.adapt?.(written) ?? written) as Definition<Of>;
    const { options, type } = definition;
    this.definition = definition;
    this.isTyped = inherited.read?.isTyped === true;
    this.options = inherited.mandatory === true ? { ...options, mandatory: true } : options;
    this.type = type;
    this.isInline = inherited.isInline || (inherited.role === "member" && inlineBeansOf(definition).length > 0);
    this.mayBeMandatory = options.mandatory === true || inherited.mandatory !== undefined;
    this.steps = this.isInline ? [] : inherited.steps;
    this.order = inherited.order;
    this.blank = options.blank ?? inherited.blank;
    this.source = options.source ?? inherited.source;
    this.wording = { ...options, label: options.label ?? inherited.label, bounds: boundsIn(failuresOf(definition)) };
    this.partial = isContent(this.source) && inherited.partial;
    // A type's validators are only ever given values of that type.
    const ofType = type.kind === "scalar" ? (type.validators as readonly Validator<unknown>[] | undefined) : undefined;
    this.validators = [ofType ?? [], options.validator ?? []].flat();
    this.hasTypeValidator = options.typeValidator !== false && inherited.checkedTypes?.includes(written.name) === true;
    this.hasHooks = this.hasTypeValidator || this.validators.length > 0 || options.transform !== undefined;
  }

  private static of<Of extends Type>(definition: Definition<Of>, inherited: Inherited): Node<Of> {
    const known = nodes.get(definition) ?? new Map<string, Node>();
    const key = JSON.stringify(inherited);
    const node = known.get(key) ?? new Node(definition, inherited);
    nodes.set(definition, known.set(key, node));
    // The nodes are kept by definition, so this one has that definition's type.
    return node as Node<Of>;
  }

  /** A schema as a whole, with any `p.lazy` around it taken off. */
  static root(definition: Definition, read?: ReadMode, checkedTypes?: readonly string[]): Node {
    return Node.of(definition, { ...ROOT, read, checkedTypes }).actual();
  }

  is<Kind extends Type["kind"]>(kind: Kind): this is Node<Extract<Type, { kind: Kind }>> {
    return this.type.kind === kind;
  }

  /** The node that a `p.lazy` stands for, or this one. */
  actual(): Node {
    if (this.target === undefined) {
      const definition = containerOf(this) ? resolved(this.written) : this.written;
      this.target = definition === this.written ? this : Node.of(definition, this.inherited);
    }
    return this.target;
  }

  /** Whether it may be absent, and is then left out, in a call that is `partial` or not. */
  isPartialIn(isCallPartial: boolean): boolean {
    return this.partial === "always" || (isCallPartial && this.partial);
  }

  /** Whether this bean's value may hold only what was sent, in a call that is `partial` or not. */
  isPatchIn(isCallPartial: boolean): boolean {
    const { type, inherited } = this;
    if (inherited.partial === "always" || (type.kind === "bean" && type.partial)) return true;
    return isCallPartial && inherited.partial;
  }

  /** The same param, inheriting something else. */
  inheriting(changes: Partial<Inherited>): Node<Of> {
    return Node.of(this.written, { ...this.inherited, ...changes });
  }

  /** Whether this bean's value is written into the object that its attribute holds, rather than put in its place. */
  isMerged(this: Node<BeanType>): boolean {
    return this.inherited.update && !this.type.factory && !this.options.transform;
  }

  /** Whether this bean's values are written into a stored object. */
  isUpdate(this: Node<BeanType>): boolean {
    return this.type.factory !== undefined || this.isMerged();
  }

  /** This bean's own params. */
  members(this: Node<BeanType>): readonly Node[] {
    return (this.ownMembers ??= this.type.members.map((member, order) => this.member(member, order)));
  }

  /** The bean of the params of this bean's factory, which are never part of an update. */
  factoryParams(this: Node<BeanType>): Node | undefined {
    const definition = this.type.factory?.params;
    const node = definition && this.member({ name: "", steps: [], attribute: [], definition }, OF_FACTORY);
    return node?.inheriting({ partial: false, update: false });
  }

  /** Every param that is read at this bean's level: its factory's, its own, and those of its inline beans. */
  params(this: Node<BeanType>): readonly Node[] {
    const heldAt = (holder: Node | undefined, position: number): Node | undefined => {
      if (!holder?.is("bean")) return holder?.beans()[position];
      return position === OF_FACTORY ? holder.factoryParams() : holder.members()[position];
    };
    return (this.level ??= levelOf(this.definition).flatMap(({ positions }) => positions.reduce(heldAt, this) ?? []));
  }

  /** Whether a group holds anything for the params of this bean or union. */
  isNamedIn(group: unknown): boolean {
    return this.beans().some((bean) => bean.params().some(({ steps }) => descend(group, steps) !== undefined));
  }

  /** This union's beans by the name that picks each, and none for any other param. */
  variants(): [name: string, variant: Node<BeanType>][] {
    return Array.from(containerOf(this)?.variants?.byName ?? [], ([name, variant]) => [name, this.inner(variant)]);
  }

  /** The beans that may read this param's names: itself, or a union's variants. */
  beans(): Node<BeanType>[] {
    const node: Node = this.actual();
    return node.is("bean") ? [node] : node.variants().map(([, variant]) => variant);
  }

  /** An item of this list or a value of this map. Either is replaced whole, so nothing in it is an update. */
  item(definition: Definition, role: "item" | "entry"): Node {
    const { name, read, checkedTypes, unknown } = this.inherited;
    const { label } = this.wording;
    return Node.of(definition, { ...ROOT, role, name, top: false, partial: false, read, checkedTypes, unknown, label });
  }

  /** A param that is bound in this one's place. */
  inner<InnerType extends Type>(definition: Definition<InnerType>): Node<InnerType> {
    const { inherited, options } = this;
    const isEncoded = containerOf(this)?.encoded !== undefined;
    // JSON text is only another way to send the value, so an update reaches into it.
    const isTransparent = isEncoded && !options.transform;
    // The beans that a root chooses between read the top level as the root would.
    const top = inherited.top && (inherited.role !== "member" || this.isInline) && !isEncoded;
    return Node.of(definition, {
      ...inherited,
      role: "inner",
      isInline: this.isInline,
      top,
      partial: isTransparent && this.partial,
      update: inherited.update && isTransparent,
      dropsBlank: false,
      mandatory: undefined,
      // JSON inside a form's field is not read as a form: its blank rows are checked, not left out.
      read: isEncoded && inherited.read === PARSED_FORM ? undefined : inherited.read,
      blank: this.blank,
      source: top ? this.source : undefined,
      label: this.wording.label,
    });
  }

  private member(this: Node<BeanType>, { name, steps, attribute, definition }: Member, order: number): Node {
    const { inherited, type, options } = this;
    const sharesLevel = this.isInline || inherited.role === "root" || inherited.role === "inner";
    // A transform's result replaces the old value whole, so it needs a whole value to work on.
    const isWhole = options.transform !== undefined && inherited.role !== "root" && !type.factory;
    const isPicker = definition.type.kind === "scalar" && definition.type.picksVariant === true;
    return Node.of(definition, {
      ...ROOT,
      role: "member",
      name,
      steps,
      attribute,
      order,
      top: inherited.top && sharesLevel,
      partial: type.partial && !isPicker ? "always" : !isWhole && inherited.partial,
      update: this.isUpdate(),
      read: inherited.read,
      checkedTypes: inherited.checkedTypes,
      isConditional: definition.options.when !== undefined || (this.isInline && inherited.isConditional),
      unknown: type.unknown ?? inherited.unknown,
      blank: this.blank,
      // A bean that is the whole body has its params in it by name.
      source: sharesLevel && this.source !== "wholeBody" ? this.source : undefined,
    });
  }
}
