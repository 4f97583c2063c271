/** Builds a bean's object with no generated code. */
import { membersUnder } from "../../model/attributes.ts";
import type { Attributes, BeanType } from "../../model/definition.ts";
import type { Named } from "../../model/values.ts";
import type { Assemble } from "../binder.ts";
import { remainsOf } from "../outcome.ts";

/** One attribute: a member's, or an object on the way to several. */
interface Field {
  readonly name: string;
  readonly member: number;
  readonly inner: readonly Field[] | undefined;
}

/** The object of these fields, or `undefined` while nothing is in it. */
function build(fields: readonly Field[], outcomes: readonly unknown[]): Named | undefined {
  let object: Named | undefined;
  for (let position = 0; position < fields.length; position++) {
    const { name, member, inner } = fields[position] as Field; // The loop stays within the array.
    const value = inner ? build(inner, outcomes) : remainsOf(outcomes[member]);
    if (value !== undefined) (object ??= {})[name] = value;
  }
  return object;
}

/** Builds the object of the members that are kept. */
export function assembler({ attributes }: BeanType, isKept: (member: number) => boolean): Assemble {
  const fieldsOf = (level: Attributes): Field[] =>
    [...level]
      .filter(([, attribute]) => membersUnder(attribute).some(isKept))
      .map(([name, attribute]) =>
        typeof attribute === "number"
          ? { name, member: attribute, inner: undefined }
          : { name, member: -1, inner: fieldsOf(attribute) },
      );
  const fields = fieldsOf(attributes);
  return (outcomes) => build(fields, outcomes) ?? {};
}
