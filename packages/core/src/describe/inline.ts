/** Tells a bean's own params from those that only a variant of an inline union has. */
import type { BeanType } from "../model/definition.ts";
import type { Node } from "../runtime/node.ts";

/** The members of a bean, of its factory and of its inline beans. An inline union stands for all of its variants' params. */
export function membersAtLevel(bean: Node<BeanType>): Node[] {
  return [bean.factoryParams() ?? [], bean.members()]
    .flat()
    .flatMap((member) => (member.isInline && member.is("bean") ? membersAtLevel(member) : member));
}

/** The inline unions whose variants' params are among a bean's `params`. */
export function inlineUnionsOf(bean: Node<BeanType>): Node[] {
  return membersAtLevel(bean).filter((member) => member.isInline);
}
