/** What is asked of another library's schema: Standard Schema, and Standard JSON Schema where it has that. */
import type { Io } from "../../describe/container.ts";
import { percentDecode } from "../../input/percent.ts";
import type { JsonSchema } from "../../model/scalar.ts";
import { isRecord } from "../../model/values.ts";

/** One thing that such a schema objects to. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What its `validate` gives. */
export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

type Describe = (options: { readonly target: string; readonly libraryOptions?: Record<string, unknown> }) => unknown;

/** A Standard Schema of any library, such as Zod, Valibot or ArkType. */
export interface ForeignSchema<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Verdict | Promise<Verdict>;
    readonly jsonSchema?: Readonly<Record<Io, Describe>> | undefined;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** Whether it follows version 1 of Standard Schema. */
export function isForeignSchema(schema: unknown): schema is ForeignSchema {
  // An ArkType schema is a function.
  const standard: unknown = Reflect.get(Object(schema), "~standard");
  return (
    Reflect.get(Object(standard), "version") === 1 && typeof Reflect.get(Object(standard), "validate") === "function"
  );
}

/** What Zod shows its option `override` of each part of a schema. */
interface ZodPart {
  readonly zodSchema: { readonly _zod?: { readonly def?: { readonly type?: string; readonly coerce?: boolean } } };
  readonly jsonSchema: JsonSchema;
}

const AS_TEXT: ReadonlyMap<string | undefined, JsonSchema> = new Map([
  ["date", { type: "string", format: "date-time" }],
  ["bigint", { type: "string", pattern: "^-?\\d+$" }],
]);

/** A date or a bigint is text in a response. Zod reads it from text only where it is told to coerce. */
function describeAsText({ zodSchema, jsonSchema }: ZodPart, io: Io): void {
  const { type, coerce } = zodSchema._zod?.def ?? {};
  if (io === "output" || coerce) Object.assign(jsonSchema, AS_TEXT.get(type));
}

/** Without these, one date or transform makes a library refuse to describe any of a schema. */
function lenientOptions(vendor: string, io: Io): Record<string, unknown> | undefined {
  if (vendor === "zod") return { unrepresentable: "any", override: (part: ZodPart) => describeAsText(part, io) };
  if (vendor === "arktype") return { fallback: ({ base }: { base: unknown }) => base };
  return vendor === "valibot" ? { errorMode: "ignore" } : undefined;
}

/** A schema's own JSON Schema, or `undefined` where it has none or cannot write it. */
export function descriptionOf(
  { "~standard": standard }: ForeignSchema,
  io: Io,
  target: string,
): JsonSchema | undefined {
  try {
    const libraryOptions = lenientOptions(standard.vendor, io);
    const description = standard.jsonSchema?.[io]({ target, ...(libraryOptions && { libraryOptions }) });
    return isRecord(description) ? description : undefined;
  } catch {
    // To throw is how Standard JSON Schema says that a schema cannot be described.
    return undefined;
  }
}

/** What a `$ref` such as `#/$defs/Line` leads to in its own document. */
export function referredTo(reference: string, document: JsonSchema): unknown {
  if (reference !== "#" && !reference.startsWith("#/")) return undefined;
  const under = (holder: unknown, token: string): unknown => {
    const step = percentDecode(token.replaceAll("+", "%2B")).replaceAll("~1", "/").replaceAll("~0", "~");
    return typeof holder === "object" && holder !== null && Object.hasOwn(holder, step)
      ? Reflect.get(holder, step)
      : undefined;
  };
  return reference.split("/").slice(1).reduce(under, document);
}
