import { failure } from "../model/failure.ts";
import type { Flags, Unset } from "../model/given.ts";
import type { Builder, Built, Field, OptionsOf } from "../model/inference.ts";
import { aBoolean } from "../model/options.ts";
import type { Scalar } from "../model/scalar.ts";
import { SchemaError } from "../model/schema-error.ts";
import type { Wired } from "./param.ts";
import { scalar } from "./scalar.ts";

/** What `p.enum` can hold. */
export type EnumMember = string | number | boolean;

/** A list of values, or a TypeScript enum. */
export type EnumValues = readonly EnumMember[] | Readonly<Record<string, EnumMember>>;

/** The options of `p.enum`. */
export interface EnumOptions {
  /** Takes text only in the case in which it is declared. */
  readonly caseSensitive?: boolean;
}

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
  { caseSensitive }: EnumOptions,
): (sent: unknown) => EnumMember | undefined {
  // Names come first, so that a value which is spelled like one replaces it.
  const spellings = [...names, ...members.map((member): Spelling => [String(member), member])];
  const exact = new Map<unknown, EnumMember>(spellings);
  for (const member of members) exact.set(member, member);

  const anyCase = new Map<string, EnumMember | undefined>();
  for (const [text, member] of caseSensitive ? [] : spellings) {
    const key = text.toLowerCase();
    // With both "mb" and "MB" declared, "Mb" could be either.
    anyCase.set(key, anyCase.has(key) && anyCase.get(key) !== member ? undefined : member);
  }

  const lookUp = (sent: unknown): EnumMember | undefined => {
    const member = exact.get(sent);
    if (member !== undefined || typeof sent !== "string") return member;
    const text = sent.trim();
    return exact.get(text) ?? anyCase.get(text.toLowerCase());
  };
  const texts = members.filter((member) => typeof member === "string");
  // A few texts are searched faster than a Map is asked.
  return texts.length > 8 ? lookUp : (sent) => (typeof sent === "string" && isAmong(sent, texts) ? sent : lookUp(sent));
}

function isAmong(text: string, texts: readonly string[]): boolean {
  for (let at = 0; at < texts.length; at++) if (texts[at] === text) return true;
  return false;
}

/** All but the conversion of a param that takes one of `members`. */
function choiceOf(members: readonly EnumMember[]): Omit<Scalar, "kind" | "convert"> {
  const [type, ...otherTypes] = new Set(members.map((member) => typeof member));
  const byValue = new Map<unknown, EnumMember>(members.map((member) => [member, member]));
  return {
    convertJson: (sent) => byValue.get(sent),
    refusesBlank: members.every((member) => String(member).trim() !== ""),
    malformed: failure("enum.not.allowed", { allowed: members }),
    rules: [],
    choices: members.map(String),
    toText: String,
    jsonSchema: () => ({ ...(otherTypes.length === 0 && { type }), enum: [...members] }),
    inputAttributes: () => ({ type: "text" }),
  };
}

/** The builder of params that take one of `values`, in any case, and give it as it is declared. */
export function enumOf(values: EnumValues): Wired<Builder<unknown, EnumOptions>> {
  const isList = Array.isArray(values);
  const named = typeof values === "object" && values !== null && !isList ? namedMembers(values) : [];
  const members = Object.freeze([...new Set<EnumMember>(isList ? values : named.map(([, member]) => member))]);
  checkMembers(members);
  const names = named.filter(([, member]) => typeof member === "number");
  return scalar<unknown, EnumOptions>({
    name: "enum",
    args: { values: isList ? [...values] : { ...values } },
    options: { caseSensitive: aBoolean },
    define: (options) => ({ ...choiceOf(members), convert: converter(members, names, options) }),
  });
}

/** The members of a list of values or of a TypeScript enum. */
export type EnumValue<Values> = Values extends readonly (infer Member)[]
  ? Member
  : Values[Exclude<keyof Values, number>];

/** The signature of `p.enum`. */
export type EnumBuilder = <
  const Values extends EnumValues,
  const M,
  const N,
  const A,
  const X,
  const D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  values: Values,
  options?: OptionsOf<EnumValue<Values>, EnumOptions, M, N, A, X, D, T, S, K>,
) => Built<Field<EnumValue<Values>, EnumOptions, Flags<"optional", M, N, A, X, D, T, S, K>>, X>;

/** One of a list of values or of a TypeScript enum, in any case. */
export const enumeration: Wired<EnumBuilder> = (wiring) => (values, options) =>
  // The builder gives only members of `values`, which its own type cannot say.
  enumOf(values)(wiring)(options as never) as never;

/** The signature of `p.literal`. */
export type LiteralBuilder = <
  const Value extends EnumMember,
  const M,
  const N,
  const A,
  const X,
  const D = Unset,
  T = Unset,
  const S = unknown,
  K extends PropertyKey = never,
>(
  value: Value,
  options?: OptionsOf<Value, object, M, N, A, X, D, T, S, K>,
) => Built<Field<Value, object, Flags<"optional", M, N, A, X, D, T, S, K>>, X>;

/** One value and no other, untrimmed and in its own case. A number or a boolean may also come as its text. */
export const literal: Wired<LiteralBuilder> = (wiring) => (value, options) => {
  if (!isMember(value)) {
    throw new SchemaError('p.literal: give a string, a finite number or a boolean. For null, use "nullable".');
  }
  const text = String(value);
  const builder = scalar<unknown, object>({
    name: "literal",
    args: { value },
    options: {},
    define: () => ({
      ...choiceOf(Object.freeze([value])),
      convert: (sent) => (sent === value || sent === text ? value : undefined),
      keepsBlank: text.trim() === "",
      jsonSchema: () => ({ type: typeof value, const: value }),
    }),
  });
  // The builder gives only `value`, which its own type cannot say.
  return builder(wiring)(options as never) as never;
};
