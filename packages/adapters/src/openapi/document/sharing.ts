/** Says which schemas become components: those with a name, those that hold themselves, and the variants of unions. */
import { SchemaError } from "@parambind/core";
import {
  anyOf,
  checkDefinitions,
  containerOf,
  definitionOf,
  everyParam,
  isRecord,
  notesOn,
  OTHERWISE,
  standardJsonSchema,
  type Definition,
  type JsonSchema,
  type Node,
  type Type,
  type Writer,
} from "@parambind/core/internal";
import type { Components } from "./components.ts";
import { pascalCase, type Trait } from "./names.ts";

/** What a schema takes, apart from the options that it has where it is used. */
function shapeOf(definition: Definition): string {
  return JSON.stringify(standardJsonSchema({ ...definition, options: {} }, "input", "draft-2020-12"));
}

/** A union's beans as they were written, before the param that picks one was added to each. */
function writtenVariantsOf({ args, options }: Definition): Definition[] {
  const given = [
    ...Object.values(isRecord(args["variants"]) ? args["variants"] : {}),
    Reflect.get(options, "otherwise") ?? [],
  ];
  return given.flat().map((variant) => definitionOf(variant));
}

/** What the writers of one document have in common. */
export class Sharing {
  private readonly declared = new Map<string, Definition>();
  private readonly madeUp = new Map<Type, string>();
  private readonly lazy = new Set<Type>();

  constructor(readonly components: Components) {}

  /** Takes note of a schema before it is written. It throws a `SchemaError` for a name that is bad, or in use. */
  survey(owner: string, root: Definition): void {
    const params = everyParam(root);
    const unions = params.filter((param) => containerOf(param)?.variants);
    const withPicker = new Set<Definition>(
      unions.flatMap((union) => [...(containerOf(union)?.variants?.byName.values() ?? [])]),
    );
    for (const param of [...params, ...unions.flatMap(writtenVariantsOf)]) {
      const target = containerOf(param)?.target?.();
      if (target && target.type.kind !== "scalar") this.lazy.add(target.type);
      if (!target && !withPicker.has(param)) this.declare(owner, param);
    }
  }

  private declare(owner: string, param: Definition): void {
    const { name } = param.options;
    if (name === undefined) return;
    if (!/^[\w.-]+$/.test(name)) {
      throw new SchemaError(`${owner}: the name "${name}" may have only ASCII letters, digits, ".", "-" and "_".`);
    }
    const known = this.declared.get(name) ?? param;
    if (known.type !== param.type && shapeOf(known) !== shapeOf(param)) {
      throw new SchemaError(`${owner}: two different schemas are named "${name}". Rename one.`);
    }
    this.declared.set(name, known);
  }

  /** Whether a param is referred to wherever it is used: it has a name, or some `p.lazy` stands for it. */
  isComponent(node: Node): boolean {
    return node.options.name !== undefined || this.lazy.has(node.written.type);
  }

  /** A param's own name, or else the one that was made up where it was first used. */
  nameOf({ options, written: { type } }: Node, wish: string): string {
    if (options.name !== undefined) return options.name;
    const name = this.madeUp.get(type) ?? (wish || "Schema");
    this.madeUp.set(type, name);
    return name;
  }
}

/** The references of one writer. */
export class References {
  private readonly known = new Map<Node, Map<string, string>>();

  /** `rootName` stands in for the name of a root that has none. */
  constructor(
    private readonly sharing: Sharing,
    private readonly writer: Writer,
    private readonly rootName: string,
    private readonly traitsOf: (node: Node) => Trait[],
  ) {}

  /** A param's type, or the reference to it. */
  type(node: Node): JsonSchema {
    const actual = node.actual();
    const isLazy = actual !== node && !actual.is("scalar");
    return isLazy || this.sharing.isComponent(actual) ? { $ref: this.whole(actual) } : this.writer.inPlace(actual);
  }

  /** The reference to a `part` of another library's schema, such as `#/$defs/Line`. */
  part(node: Node, write: () => JsonSchema, part: string): string {
    return this.once(node, part, () => {
      const own = part.slice(part.lastIndexOf("/") + 1);
      // Zod numbers what has no name, as in `__schema0`.
      const hasName = /^[A-Za-z][\w.-]*$/.test(own);
      const name = hasName ? own : this.nameOf(node) + (part === "#" ? "" : "Part");
      const isDeclared = part === "#" && node.options.name !== undefined;
      const traits = this.traitsOf(node);
      return this.sharing.components.add({
        name,
        isDeclared,
        traits,
        notes: isDeclared ? this.notesOn(node) : {},
        write,
      });
    });
  }

  /** One of a union's variants. `showsPicker` says that each has the param that picks it. */
  variants(union: Node, showsPicker: boolean): JsonSchema {
    const mapping = union.variants().map(([key, variant]): [string, string] => {
      const wish = this.nameOf(union) + pascalCase(key === OTHERWISE ? "other" : key);
      return [key, this.whole(variant, wish, ["Variant"])];
    });
    const oneOf = mapping.map(([, $ref]) => ({ $ref }));
    if (!showsPicker) return anyOf(oneOf);
    const propertyName = discriminatorOf(union);
    return {
      oneOf,
      ...(propertyName !== undefined && { discriminator: { propertyName, mapping: Object.fromEntries(mapping) } }),
    };
  }

  private whole(node: Node, wish?: string, traits: readonly Trait[] = []): string {
    return this.once(node, "", () =>
      this.sharing.components.add({
        name: this.nameOf(node, wish),
        isDeclared: node.options.name !== undefined,
        traits: [...traits, ...this.traitsOf(node)],
        notes: this.notesOn(node),
        write: () => this.writer.inPlace(node),
      }),
    );
  }

  private notesOn({ options }: Node): JsonSchema {
    return notesOn(options, this.writer.io);
  }

  private nameOf(node: Node, wish = pascalCase(node.inherited.name) || this.rootName): string {
    return this.sharing.nameOf(node, wish);
  }

  private once(node: Node, part: string, add: () => string): string {
    checkDefinitions(this.known.size);
    const parts = this.known.get(node) ?? new Map<string, string>();
    const reference = parts.get(part) ?? add();
    this.known.set(node, parts.set(part, reference));
    return reference;
  }
}

/** OpenAPI's discriminator is a property that is always there, and holds one of a fixed set of texts. */
function discriminatorOf(union: Node): string | undefined {
  // An inline union stands in an `allOf`, where tools take a discriminator for that of a parent class.
  if (union.isInline) return undefined;
  const [picker] = containerOf(union)?.variants?.picker.type.members ?? [];
  const type = picker?.definition.type;
  const isText = type?.kind === "scalar" && type.jsonSchema("input")["type"] === "string";
  return isText && picker?.steps.length === 1 ? picker.steps[0] : undefined;
}
