/** Code that builds a bean's object from its members' values. */
import { identifier, joined, js, Program, type Code } from "@parambind/expressions/internal";
import { membersUnder } from "../../schema/attributes.ts";
import type { Attributes, BeanForm } from "../../schema/definition.ts";
import type { Assemble } from "../walker.ts";

/** The variable that holds a member's value. */
export function variableOf({ members }: BeanForm, position: number): Code {
  return identifier(members[position]?.name ?? "", position);
}

/** Statements that set `value` to the bean's object. */
export function objectCode(form: BeanForm, withTransient: boolean): Code {
  const isKept = (position: number): boolean => withTransient || !form.members[position]?.definition.options.transient;
  const keptUnder = (attribute: number | Attributes): number[] => membersUnder(attribute).filter(isKept);
  const entriesOf = (attributes: Attributes): [string, number | Attributes][] =>
    [...attributes].filter(([, attribute]) => keptUnder(attribute).length > 0);
  const areThere = (attribute: number | Attributes, operator: Code): Code =>
    joined(
      keptUnder(attribute).map((position) => js`${variableOf(form, position)} !== undefined`),
      operator,
    );

  const literal = (attribute: number | Attributes): Code =>
    typeof attribute === "number"
      ? variableOf(form, attribute)
      : js`{ ${joined(
          entriesOf(attribute).map(([name, inner]) => js`${name}: ${literal(inner)}`),
          js`, `,
        )} }`;

  const stores = (attributes: Attributes, target: Code): Code[] =>
    entriesOf(attributes).map(([name, inner]) =>
      typeof inner === "number"
        ? js`if (${areThere(inner, js``)}) ${target}[${name}] = ${variableOf(form, inner)};`
        : js`if (${areThere(inner, js` || `)}) {
            ${target}[${name}] = {};
            ${stores(inner, js`${target}[${name}]`)}
          }`,
    );

  if (keptUnder(form.attributes).length === 0) return js`const value = {};`;
  // One literal makes the object at its final size and shape, which is several times faster than growing it.
  return js`let value;
    if (${areThere(form.attributes, js` && `)}) {
      value = ${literal(form.attributes)};
    } else {
      value = {};
      ${stores(form.attributes, js`value`)}
    }`;
}

export function generateAssembler(form: BeanForm, withTransient: boolean): Assemble {
  return new Program().run(js`return function assemble(values) {
    ${form.members.map((_, position) => js`const ${variableOf(form, position)} = values[${position}];`)}
    ${objectCode(form, withTransient)}
    return value;
  };`);
}
