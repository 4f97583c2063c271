/** What a JSON Schema says may stand in one place, as far as converting text needs to know. */
import type { JsonSchema } from "../../model/scalar.ts";
import { isRecord, ownOf } from "../../model/values.ts";
import { allowsBlank, choicesIn, listed, propertiesOf, valuesOf, type Choice } from "./choices.ts";

const ONLY: readonly number[] = [0];
const MOST_KEPT_UNIONS = 64;

/** The expectations of one document, each made once, so that a recursive schema has only so many. */
class Document {
  private readonly ids = new Map<unknown, number>();
  private readonly known = new Map<string, Expected>();

  constructor(private readonly root: JsonSchema) {}

  /** What any of these schemas allows. */
  anyOf(schemas: readonly unknown[]): Expected {
    for (const schema of schemas) if (!this.ids.has(schema)) this.ids.set(schema, this.ids.size);
    const key = [...new Set(schemas.map((schema) => this.ids.get(schema)))].join();
    const expected =
      this.known.get(key) ??
      new Expected(
        schemas.flatMap((one) => choicesIn(one, this.root)),
        this,
      );
    this.known.set(key, expected);
    return expected;
  }
}

/** A declared property of an object. */
export interface Property {
  readonly expected: Expected;
  readonly isRequired: boolean;
}

/** An object that is any of some schemas. */
class ExpectedObject {
  readonly properties: ReadonlyMap<string, Property>;
  /** What stands under any other name. */
  readonly others: Expected;
  /** It has a schema for other names, or declares no names at all. */
  readonly isOpen: boolean;
  /** Each property that takes only listed values, with those as text. They tell a union's variants apart. */
  readonly tags: readonly (readonly [name: string, texts: readonly string[]])[];

  constructor(schemas: readonly JsonSchema[], document: Document) {
    const names = new Set(schemas.flatMap((schema) => Object.keys(propertiesOf(schema))));
    const propertyOf = (name: string): Property => ({
      expected: document.anyOf(schemas.flatMap((schema) => ownOf(propertiesOf(schema), name) ?? [])),
      isRequired: schemas.every((schema) => listed(schema["required"])?.includes(name)),
    });
    this.properties = new Map([...names].map((name) => [name, propertyOf(name)]));
    const others = schemas.flatMap(({ additionalProperties, patternProperties }) => [
      ...(isRecord(patternProperties) ? Object.values(patternProperties) : []),
      ...(isRecord(additionalProperties) ? [additionalProperties] : []),
    ]);
    this.others = document.anyOf(others);
    this.isOpen = others.length > 0 || schemas.some(({ properties }) => properties === undefined);
    this.tags = [...this.properties].flatMap(([name, { expected }]) =>
      expected.values ? [[name, expected.values.map(String)] as const] : [],
    );
  }
}

/** All that may stand in one place. What lies under it is worked out on first use. */
export class Expected {
  /** The schema says nothing of the type, so what was sent is passed on as it is. */
  readonly isAnything: boolean;
  readonly takesNull: boolean;
  readonly takesBoolean: boolean;
  readonly takesNumber: "integer" | "number" | undefined;
  /** Any text, only these texts, or none. */
  readonly takesText: boolean | readonly unknown[];
  readonly takesBlank: boolean;
  readonly takesList: boolean;
  readonly takesObject: boolean;
  /** The only values that it takes, if the schema lists them. */
  readonly values: readonly unknown[] | undefined;
  private readonly lists: readonly JsonSchema[];
  private readonly objects: readonly JsonSchema[];
  private readonly tupleLength: number;
  private readonly items: Expected[] = [];
  private readonly unions = new Map<string, ExpectedObject>();

  constructor(
    choices: readonly Choice[],
    private readonly document: Document,
  ) {
    const of = (type: unknown): JsonSchema[] => choices.filter((one) => one.type === type).map(({ schema }) => schema);
    const takes = (type: unknown): boolean => of(type).length > 0;
    const valuesIn = (schemas: readonly JsonSchema[]): unknown[] | undefined =>
      schemas.every(valuesOf) ? schemas.flatMap((schema) => valuesOf(schema) ?? []) : undefined;
    this.isAnything = choices.length === 0 || takes(undefined);
    this.takesNull = takes("null");
    this.takesBoolean = takes("boolean");
    this.takesNumber = (["number", "integer"] as const).find(takes);
    this.takesText = takes("string") && (valuesIn(of("string")) ?? true);
    this.takesBlank = of("string").some(allowsBlank);
    this.values = this.isAnything ? undefined : valuesIn(choices.map(({ schema }) => schema));
    this.lists = of("array");
    this.objects = of("object");
    this.takesList = this.lists.length > 0;
    this.takesObject = this.objects.length > 0;
    this.tupleLength = Math.max(0, ...this.lists.map(({ prefixItems }) => listed(prefixItems)?.length ?? 0));
  }

  /** Whether it takes text, a number or a boolean. */
  get takesSingle(): boolean {
    return this.takesText !== false || this.takesNumber !== undefined || this.takesBoolean;
  }

  /** What a list has at a position. */
  itemAt(position: number): Expected {
    const index = Math.min(position, this.tupleLength);
    return (this.items[index] ??= this.document.anyOf(
      this.lists.map(({ prefixItems, items = true }) => listed(prefixItems)?.[index] ?? items),
    ));
  }

  /** The object that it takes. Of a union's variants, those count that `tagOf` does not rule out. */
  objectFor(tagOf: (name: string) => string | undefined): ExpectedObject {
    if (this.objects.length === 1) return this.unionOf(ONLY);
    const all = this.objects.map((_, variant) => variant);
    const isMeant = (variant: number): boolean =>
      this.unionOf([variant]).tags.every(([name, texts]) => {
        const tag = tagOf(name);
        return tag === undefined || texts.includes(tag);
      });
    const meant = all.filter(isMeant);
    return this.unionOf(meant.length > 0 ? meant : all);
  }

  private unionOf(variants: readonly number[]): ExpectedObject {
    const key = variants === ONLY ? "0" : variants.join();
    let union = this.unions.get(key);
    if (union === undefined) {
      union = new ExpectedObject(
        this.objects.filter((_, variant) => variants.includes(variant)),
        this.document,
      );
      // Input picks the variants, and must not fill memory with every mix of them.
      if (variants.length === 1 || this.unions.size < MOST_KEPT_UNIONS) this.unions.set(key, union);
    }
    return union;
  }
}

/** What a whole JSON Schema expects. With none, that is anything. */
export function expectedBy(description: JsonSchema = {}): Expected {
  return new Document(description).anyOf([description]);
}
