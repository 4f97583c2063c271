import type { Failure } from "../model/failure.ts";
import type { FieldError } from "../messages/field-error.ts";
import { boundsIn, type Wording } from "../messages/wording.ts";
import type { BeanForm, Definition, Form, Member } from "../model/definition.ts";
import type { ParamOptions, Validator } from "../model/param-options.ts";

/** What a param inherits from where it stands. It is plain data, so that equal positions share a node. */
export interface Position {
  /** An `"inner"` param is bound in the place of another: a union's variant, a choice of `firstOf`, a JSON field's schema. */
  readonly role: "root" | "member" | "item" | "entry" | "inner";
  /** Its name in the bean at hand; an item has its list's. */
  readonly name: string;
  /** The steps that it adds to a path. */
  readonly steps: readonly string[];
  readonly attribute: readonly string[];
  /** Its position in its bean. */
  readonly order: number;
  /** It is read from the input's top level, where a request has several sources. */
  readonly top: boolean;
  /** A call's `partial` applies to it. */
  readonly partial: boolean;
  /** It is written into a factory's object. */
  readonly update: boolean;
  /** It is an item of a `multiSelect`. */
  readonly dropsBlank: boolean;
  /** Defaults for its own options. */
  readonly unknown: BeanForm["unknown"];
  readonly blank: ParamOptions["blank"];
  readonly source: ParamOptions["source"];
  readonly label: string | undefined;
}

export const ROOT: Position = {
  role: "root",
  name: "",
  steps: [],
  attribute: [],
  order: 0,
  top: true,
  partial: true,
  update: false,
  dropsBlank: false,
  unknown: undefined,
  blank: undefined,
  source: undefined,
  label: undefined,
};

const nodes = new WeakMap<Definition, Map<string, Node>>();

/** A param in a position: its definition, with all that it inherits worked out. */
export class Node<OfForm extends Form = Form> {
  readonly options: ParamOptions;
  readonly form: OfForm;
  readonly steps: readonly string[];
  readonly order: number;
  readonly blank: ParamOptions["blank"];
  readonly source: ParamOptions["source"];
  readonly wording: Wording;
  /** A call's `partial` applies to it. It never excuses what a request carries outside its content. */
  readonly partial: boolean;
  readonly isInline: boolean;
  /** Those of its type, then its own. */
  readonly validators: readonly Validator<unknown>[];
  /** It has a validator or a transform. */
  readonly hasHooks: boolean;
  /** Its English errors at the top level, which are the same in every call. */
  readonly errors = new Map<Failure, FieldError>();
  private target: Node | undefined = undefined;
  private level: readonly Node[] | undefined = undefined;

  private constructor(
    readonly definition: Definition<OfForm>,
    readonly position: Position,
  ) {
    const { options, form } = definition;
    this.options = options;
    this.form = form;
    this.isInline = position.role === "member" && form.kind === "bean" && form.inline;
    this.steps = this.isInline ? [] : position.steps;
    this.order = position.order;
    this.blank = options.blank ?? position.blank;
    this.source = options.source ?? position.source;
    const failures =
      "rules" in form ? form.rules.map((rule) => rule.failure) : "tooFew" in form ? [form.tooFew, form.tooMany] : [];
    this.wording = { ...options, label: options.label ?? position.label, bounds: boundsIn(failures) };
    const isContent = ![this.source]
      .flat()
      .some((source) => source === "path" || source === "header" || source === "cookie");
    this.partial = position.partial && isContent;
    // A type's validators are only ever given values of that type.
    const ofType = form.kind === "scalar" ? (form.validators as readonly Validator<unknown>[] | undefined) : undefined;
    this.validators = [ofType ?? [], options.validator ?? []].flat();
    this.hasHooks = this.validators.length > 0 || options.transform !== undefined;
  }

  static of<OfForm extends Form>(definition: Definition<OfForm>, position: Position): Node<OfForm> {
    const known = nodes.get(definition) ?? new Map<string, Node>();
    const key = JSON.stringify(position);
    const node = known.get(key) ?? new Node(definition, position);
    nodes.set(definition, known.set(key, node));
    // It is filed under its own definition.
    return node as Node<OfForm>;
  }

  is<Kind extends Form["kind"]>(kind: Kind): this is Node<Extract<Form, { kind: Kind }>> {
    return this.form.kind === kind;
  }

  /** The node that a `p.lazy` stands for, or this one. */
  actual(): Node {
    const { form }: Definition = this.definition;
    return form.kind === "lazy" ? (this.target ??= Node.of(form.target(), this.position).actual()) : this;
  }

  /** Whether this bean's value is written into the object that its attribute holds, rather than put in its place. */
  isMerged(this: Node<BeanForm>): boolean {
    return this.position.update && !this.form.factory && !this.options.transform;
  }

  /** One of this bean's params. */
  member(this: Node<BeanForm>, { name, steps, attribute, definition }: Member, order: number): Node {
    const { position, form, options } = this;
    const sharesLevel = this.isInline || position.role === "root" || position.role === "inner";
    // A transform's result replaces the old value whole, so it needs a whole value to work on.
    const isWhole = options.transform !== undefined && position.role !== "root" && !form.factory;
    return Node.of(definition, {
      ...ROOT,
      role: "member",
      name,
      steps,
      attribute,
      order,
      top: position.top && sharesLevel,
      partial: position.partial && !isWhole,
      update: form.factory !== undefined || this.isMerged(),
      unknown: form.unknown ?? position.unknown,
      blank: this.blank,
      source: sharesLevel && this.source !== "wholeBody" ? this.source : undefined,
    });
  }

  /** The params of this bean's factory, which are never part of an update. */
  factoryParams(this: Node<BeanForm>, definition: Definition<BeanForm>): Node<BeanForm> {
    const { position } = this.member({ name: "", steps: [], attribute: [], definition }, -1);
    return Node.of(definition, { ...position, partial: false, update: false });
  }

  /** Every param that is read at this bean's level: its factory's, its own, and those of its inline beans. */
  params(this: Node<BeanForm>): readonly Node[] {
    const { factory, members } = this.form;
    return (this.level ??= [
      ...(factory ? [this.factoryParams(factory.params)] : []),
      ...members.map((member, order) => this.member(member, order)),
    ].flatMap((node) => (node.isInline && node.is("bean") ? node.params() : node)));
  }

  /** An item of this list or a value of this map. Either is replaced whole, so nothing in it is an update. */
  item(definition: Definition, role: "item" | "entry", dropsBlank = false): Node {
    const { name, unknown } = this.position;
    return Node.of(definition, {
      ...ROOT,
      role,
      name,
      top: false,
      partial: false,
      dropsBlank,
      unknown,
      label: this.wording.label,
    });
  }

  /** A param that is bound in this one's place. */
  inner<InnerForm extends Form>(definition: Definition<InnerForm>): Node<InnerForm> {
    const { position, form, options } = this;
    const isTransparent = form.kind === "json" && !options.transform;
    // The beans that a root chooses between read a request as it would.
    const top = position.top && position.role !== "member" && form.kind !== "json";
    return Node.of(definition, {
      ...position,
      role: "inner",
      top,
      partial: this.partial && isTransparent,
      update: position.update && isTransparent,
      dropsBlank: false,
      blank: this.blank,
      source: top ? this.source : undefined,
      label: this.wording.label,
    });
  }
}
