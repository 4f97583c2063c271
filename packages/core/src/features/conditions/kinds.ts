/** What an attribute holds, as far as an expression that reads it cares. */
import { ITEM, type Kind, type Step } from "@parambind/expressions/internal";
import type { Attributes, BeanForm, Definition } from "../../model/definition.ts";

/** The part of a bean that its expressions are checked against. */
export type Readable = Pick<BeanForm, "members" | "attributes" | "type" | "factory">;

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
    const isOpen = inherited || bean.type !== undefined || bean.factory !== undefined;
    const attribute = attributes.get(step);
    if (attribute === undefined) return isOpen ? "other" : new Undeclared(step, [...attributes.keys()]);
    if (typeof attribute !== "number") return this.inBean(bean, attribute, rest, isOpen);
    const member = bean.members[attribute];
    return member ? this.in(member.definition, rest, isOpen) : "other";
  }

  private in({ form, options }: Definition, path: readonly Step[], isOpen: boolean): Kind | Undeclared {
    if (options.transform) return "other";
    switch (form.kind) {
      case "scalar":
        return path.length > 0 ? "other" : form.exact ? "exact" : (form.literal ?? "other");
      case "bean":
        return this.inBean(form, form.attributes, path, isOpen);
      case "list":
        if (path.length === 0) return "list";
        return path[0] === ITEM ? this.in(form.item, path.slice(1), false) : "other";
      case "map":
        return path.length === 0 ? "other" : this.in(form.value, path.slice(1), false);
      case "json":
        return this.in(form.inner, path, isOpen);
      case "union":
        return kindOfAny([...form.variants.values()].map((variant) => this.in(variant, path, false)));
      case "firstOf":
        return kindOfAny(form.alternatives.map((alternative) => this.in(alternative, path, false)));
      case "lazy":
        this.metLazy = true;
        return this.opensLazy ? this.in(form.target(), path, isOpen) : "other";
      case "any":
        return "other";
    }
  }
}
