/** Code that builds a bean's object from its members' values. */
import { identifier, joined, js, Program, type Code } from "@parambind/expressions/internal";
import { membersUnder } from "../model/attributes.ts";
import type { Attributes, BeanType } from "../model/definition.ts";
import type { Assemble } from "../runtime/binder.ts";
import { remainsOf } from "../runtime/outcome.ts";

/** The variable that holds a member's value. */
export function variableOf({ members }: BeanType, position: number): Code {
  return identifier(members[position]?.name ?? "", position);
}

/** Statements that set `value` to the bean's object. */
export function objectCode(bean: BeanType, isKept: (member: number) => boolean): Code {
  const keptUnder = (attribute: number | Attributes): number[] => membersUnder(attribute).filter(isKept);
  const entriesOf = (attributes: Attributes): [string, number | Attributes][] =>
    [...attributes].filter(([, attribute]) => keptUnder(attribute).length > 0);
  const areThere = (attribute: number | Attributes, operator: Code): Code =>
    joined(
      keptUnder(attribute).map((position) => js`${variableOf(bean, position)} !== undefined`),
      operator,
    );

  const literal = (attribute: number | Attributes): Code =>
    typeof attribute === "number"
      ? variableOf(bean, attribute)
      : js`{ ${joined(
          entriesOf(attribute).map(([name, inner]) => js`${name}: ${literal(inner)}`),
          js`, `,
        )} }`;

  const stores = (attributes: Attributes, target: Code): Code[] =>
    entriesOf(attributes).map(([name, inner]) =>
      typeof inner === "number"
        ? js`if (${areThere(inner, js``)}) ${target}[${name}] = ${variableOf(bean, inner)};`
        : js`if (${areThere(inner, js` || `)}) {
            ${target}[${name}] = {};
            ${stores(inner, js`${target}[${name}]`)}
          }`,
    );

  if (keptUnder(bean.attributes).length === 0) return js`const value = {};`;
  // One literal makes the object at its final size and shape, which is several times faster than growing it.
  return js`let value;
    if (${areThere(bean.attributes, js` && `)}) {
      value = ${literal(bean.attributes)};
    } else {
      value = {};
      ${stores(bean.attributes, js`value`)}
    }`;
}

export function generateAssembler(bean: BeanType, isKept: (member: number) => boolean): Assemble {
  const program = new Program();
  const remains = program.constant(remainsOf, "remainsOf");
  const kept = membersUnder(bean.attributes).filter(isKept);
  return program.run(js`return function assemble(outcomes) {
    ${kept.map((member) => js`const ${variableOf(bean, member)} = ${remains}(outcomes[${member}]);`)}
    ${objectCode(bean, isKept)}
    return value;
  };`);
}
