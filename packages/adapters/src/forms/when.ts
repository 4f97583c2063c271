/** Compiles a `when` for a form. It is apart so that a page loads Jexl only for a schema that has some. */
import { expressionAmong, interpretCondition, once, type BeanType, type Condition } from "@parambind/core/internal";
import type { Block } from "./blocks.ts";
import { Values } from "./values.ts";
import type { Beans, Groups, When } from "./visibility.ts";

const NO_BEAN = {};

/** Whether `parent.total` is a decimal, and so compares as a number, depends on which bean is the parent. */
const compiled = once((condition: Condition) =>
  once((parent: BeanType | typeof NO_BEAN) =>
    once((root: BeanType | typeof NO_BEAN): When => {
      const expression = expressionAmong(condition, {
        ...("kind" in parent && { parent }),
        ...("kind" in root && { root }),
      });
      const test = interpretCondition(expression);
      return {
        readsFields: expression.reads.some(([variable]) => variable !== "locals"),
        readsLocals: expression.reads.some(([variable]) => variable === "locals"),
        ask(groups, holds, { stored, isPartial, options: { now = () => new Date(), locals = {} } }) {
          const clock = { now: typeof now === "function" ? now : () => now };
          const values = new Values({ asker: groups.bean, stored, isPartial, clock, holds });
          const read = (variable: keyof Groups): unknown => groups[variable] && values.bean(groups[variable]);
          const answer = test(read("bean"), locals, clock, read("parent"), read("root"));
          return { answer, basis: values.basis };
        },
      };
    }),
  ),
);

/** A condition, ready to run among these beans. */
export function whenFor(condition: Condition | undefined, { parent, root }: Beans): When | undefined {
  return condition && compiled(condition)(parent ?? NO_BEAN)(root ?? NO_BEAN);
}

/** A block's own `when`. */
export function whenOf({ member }: Block, beans: Beans): When | undefined {
  return whenFor(member?.when, beans);
}
