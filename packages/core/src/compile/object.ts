/** Code that builds a bean's object from its members' values. */
import { identifier, joined, js, Program, type Code } from "@parambind/expressions/internal";
import { membersUnder } from "../model/attributes.ts";
import type { Attributes, BeanForm } from "../model/definition.ts";
import { remainsOf } from "../runtime/outcome.ts";
import type { Assemble } from "../runtime/walker.ts";

/** The variable that holds a member's value. */
export function variableOf({ members }: BeanForm, position: number): Code {
  return identifier(members[position]?.name ?? "", position);
}

/** Statements that set `value` to the bean's object. */
export function objectCode(form: BeanForm, isKept: (member: number) => boolean): Code {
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

export function generateAssembler(form: BeanForm, isKept: (member: number) => boolean): Assemble {
  const program = new Program();
  const remains = program.constant(remainsOf, "remainsOf");
  const kept = membersUnder(form.attributes).filter(isKept);
  return program.run(js`return function assemble(outcomes) {
    ${kept.map((member) => js`const ${variableOf(form, member)} = ${remains}(outcomes[${member}]);`)}
    ${objectCode(form, isKept)}
    return value;
  };`);
}
