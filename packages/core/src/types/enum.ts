import { failure } from "../model/failure.ts";
import type { Builder } from "../model/inference.ts";
import { scalar, type JsonSchema } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";

/** What `p.enum` can hold. */
export type EnumMember = string | number | boolean;

/** A list of values, or a TypeScript enum. */
export type EnumValues = readonly EnumMember[] | Readonly<Record<string, EnumMember>>;

/** A text that a client may send, and the member that it stands for. */
type Spelling = readonly [text: string, member: EnumMember];

function isMember(value: unknown): boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** A TypeScript enum's members, without the entries that map its numbers back to their names. */
function namedMembers(values: EnumValues): Spelling[] {
  const entries = new Map(Object.entries(values));
  return [...entries].filter(([key, name]) => {
    const number = typeof name === "string" ? entries.get(name) : undefined;
    return typeof number !== "number" || String(number) !== key;
  });
}

function checkMembers(members: readonly EnumMember[]): void {
  if (members.length === 0) throw new SchemaError("p.enum: give a list or an enum with at least one value.");
  if (!members.every(isMember)) {
    throw new SchemaError(
      'p.enum: each value must be a string, a finite number or a boolean. For null, use "nullable".',
    );
  }
  if (new Set(members.map(String)).size < members.length) {
    throw new SchemaError('p.enum: two values, such as 1 and "1", are the same text in a form. Keep one of them.');
  }
}

function converter(
  members: readonly EnumMember[],
  names: readonly Spelling[],
): (sent: unknown) => EnumMember | undefined {
  // Names come first, so that a value which is spelled like one replaces it.
  const spellings = [...names, ...members.map((member): Spelling => [String(member), member])];
  const exact = new Map<unknown, EnumMember>(spellings);
  for (const member of members) exact.set(member, member);

  const anyCase = new Map<string, EnumMember | undefined>();
  for (const [text, member] of spellings) {
    const key = text.toLowerCase();
    // With both "mb" and "MB" declared, "Mb" could be either.
    anyCase.set(key, anyCase.has(key) && anyCase.get(key) !== member ? undefined : member);
  }

  return (sent) => {
    const member = exact.get(sent);
    if (member !== undefined || typeof sent !== "string") return member;
    const text = sent.trim();
    return exact.get(text) ?? anyCase.get(text.toLowerCase());
  };
}

function enumSchema(members: readonly EnumMember[]): JsonSchema {
  const [type, ...otherTypes] = new Set(members.map((member) => typeof member));
  return { ...(otherTypes.length === 0 && { type }), enum: [...members] };
}

/** The builder of params that take one of `values`, in any case, and give it as it is declared. */
export function enumOf(values: EnumValues): Builder<unknown, object> {
  const isList = Array.isArray(values);
  const named = typeof values === "object" && values !== null && !isList ? namedMembers(values) : [];
  const members = Object.freeze([...new Set<EnumMember>(isList ? values : named.map(([, member]) => member))]);
  checkMembers(members);
  const convert = converter(
    members,
    named.filter(([, member]) => typeof member === "number"),
  );
  return scalar<unknown, object>({
    name: "enum",
    options: {},
    define: () => ({
      convert,
      malformed: failure("enum.not.allowed", { allowed: members }),
      rules: [],
      toText: String,
      jsonSchema: () => enumSchema(members),
      inputAttributes: () => ({ type: "text" }),
    }),
  });
}
