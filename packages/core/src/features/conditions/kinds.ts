/** What an attribute holds, as far as an expression that reads it cares. */
import { ITEM, type Kind, type Step } from "@parambind/expressions/internal";
import type { Attributes, BeanType, Container, Definition } from "../../model/definition.ts";
import { entryParamsOf, itemParamsOf, standInsOf, visit } from "../../model/visit.ts";

/** The part of a bean that its expressions are checked against. */
export type Readable = Pick<BeanType, "members" | "attributes" | "class" | "factory" | "unknown">;

/** An attribute that no param fills, with the names that could have been meant. */
export class Undeclared {
  constructor(
    readonly name: string,
    readonly known: readonly string[],
  ) {}
}

/** The kind of a value that any of several params may give. Text that may be a decimal must never compare as text. */
function kindOfAny(kinds: readonly (Kind | Undeclared)[]): Kind | Undeclared {
  const declared = new Set(kinds.filter((kind) => !(kind instanceof Undeclared)));
  if (declared.has("exact")) return "exact";
  return declared.size > 1 ? "other" : ([...declared, ...kinds][0] ?? "other");
}

/** Follows paths through a bean. A `p.lazy` can be looked into only once every schema is defined. */
export class Kinds {
  /** Whether a path has led into a `p.lazy`. */
  metLazy = false;

  constructor(private readonly opensLazy: boolean) {}

  inBean(bean: Readable, attributes: Attributes, path: readonly Step[], inherited: boolean): Kind | Undeclared {
    const [step, ...rest] = path;
    if (step === undefined || step === ITEM) return "other";
    // An entity has attributes of its own, at every depth.
    const isOpen = inherited || bean.class !== undefined || bean.factory !== undefined || bean.unknown === "keep";
    const attribute = attributes.get(step);
    if (attribute === undefined) return isOpen ? "other" : new Undeclared(step, [...attributes.keys()]);
    if (typeof attribute !== "number") return this.inBean(bean, attribute, rest, isOpen);
    const member = bean.members[attribute];
    return member ? this.in(member.definition, rest, isOpen) : "other";
  }

  private in(definition: Definition, path: readonly Step[], isOpen: boolean): Kind | Undeclared {
    if (definition.options.transform) return "other";
    return visit<Kind | Undeclared>(definition, {
      scalar: ({ type }) => (path.length > 0 ? "other" : type.exact ? "exact" : (type.literal ?? "other")),
      bean: ({ type }) => this.inBean(type, type.attributes, path, isOpen),
      container: (param) => this.inContainer(param, path, isOpen),
    });
  }

  private inContainer(param: Definition<Container>, path: readonly Step[], isOpen: boolean): Kind | Undeclared {
    const { type } = param;
    if (type.target) {
      this.metLazy = true;
      return this.opensLazy ? this.in(type.target(), path, isOpen) : "other";
    }
    if (type.encoded) return this.in(type.encoded.definition, path, isOpen);
    const [step, ...rest] = path;
    const items = itemParamsOf(param);
    if (step === undefined && items.length > 0) return "list";
    const below = step === undefined ? [] : [...(step === ITEM ? items : []), ...entryParamsOf(param)];
    return kindOfAny([
      ...standInsOf(param).map((standIn) => this.in(standIn, path, false)),
      ...below.map((child) => this.in(child, rest, false)),
    ]);
  }
}
