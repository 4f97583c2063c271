/** The walker that generates no code. The generator extends it, and falls back on its binders for unusual input. */
import type { FlatReader } from "../input/flat.ts";
import { itemAt } from "../input/sent.ts";
import type { BeanType, Container, Definition } from "../model/definition.ts";
import { once } from "../model/once.ts";
import { assembler } from "./bean/assemble.ts";
import { beanBinder, membersBinder } from "./bean/bind.ts";
import { makePlan } from "./bean/make-plan.ts";
import type { BeanPlan } from "./bean/plan.ts";
import type { Assemble, Binder, Loop, Start } from "./binder.ts";
import { bindFrom } from "./items.ts";
import { Node } from "./node.ts";
import { OUTSIDE } from "./place.ts";
import type { ReadMode } from "./read-mode.ts";
import { scalarBinder } from "./scalar.ts";
import { readerFor } from "./shapes.ts";
import type { BindingContainer, Feature, Walker } from "./walker.ts";

/** What an entry point hands to a walker. */
export interface WalkerParts {
  /** In the order in which they add their stages. */
  readonly features: readonly Feature[];
  /** How it reads input, if that is not the usual way. */
  readonly read?: ReadMode | undefined;
  /** The types whose params get one of the call's `typeValidators`. */
  readonly checkedTypes?: readonly string[];
  /** Gives the binder of a param that has an option such as `onInvalid`, around its usual one. */
  around?(node: Node, usual: Binder): Binder;
  /** The container that binds a param: its own, or an equal one if the other copy of the package made that. */
  containerFor(definition: Definition<Container>): Container;
}

/** Binds any input with closures. */
export class Interpreter implements Walker {
  readonly generates: boolean = false;
  readonly startOf = once((root: Definition): Start =>
    this.makeStart(Node.root(root, this.parts.read, this.parts.checkedTypes), readerFor(root)),
  );
  readonly binderOf = once((node: Node): Binder => {
    const usual = this.makeBinder(node);
    return this.parts.around?.(node, usual) ?? usual;
  });
  readonly planOf = once((bean: Node<BeanType>): BeanPlan => makePlan(bean, this.parts.features, this));

  constructor(private readonly parts: WalkerParts) {}

  loopOf(item: Node): Loop {
    const bindItem = this.binderOf(item);
    return ({ items, indexes }, here, run, from, outcomes = []) =>
      bindFrom(from, items.length, outcomes, (position) =>
        bindItem(itemAt(items, position), here.item(indexes?.[position] ?? position, position), run),
      );
  }

  assemblerOf(bean: BeanType, isKept: (member: number) => boolean): Assemble {
    return assembler(bean, isKept);
  }

  /** Scans an input's top-level keys, and binds what they come to. */
  protected makeStart(root: Node, reader: FlatReader): Start {
    let bind: Binder | undefined;
    const scanning: Start = (input, run) =>
      (bind ??= this.binderOf(root))(root.isTyped ? input : reader.read(input, run.settings.limits), OUTSIDE, run);
    return this.parts.features.reduce(
      (usual, feature) => feature.startOf?.(root, reader, usual, this) ?? usual,
      scanning,
    );
  }

  protected makeBinder(node: Node): Binder {
    if (node.is("scalar")) return scalarBinder(node);
    if (node.is("bean")) return beanBinder(this.planOf(node), membersBinder(this.planOf(node)));
    // Only a container is left. `container()` takes none without a binder, which the model's layer cannot name.
    const type = this.parts.containerFor(node.definition as Definition<Container>) as Container & BindingContainer;
    return type.binder(node, this);
  }
}
