/** `errors: "closest"`. */
import { descend, isGroup } from "../../input/sent.ts";
import type { BeanType } from "../../model/definition.ts";
import { isBlank } from "../../model/values.ts";
import type { Node } from "../../runtime/node.ts";

/** The position of the choice that is a bean and had most of its params sent, or -1. Of equals, the first is taken. */
export function closestOf(choices: readonly Node[], sent: unknown): number {
  const sentTo = (bean: Node<BeanType>): number =>
    bean.params().filter(({ steps }) => {
      const own = descend(sent, steps);
      return own !== undefined && !isBlank(own);
    }).length;
  const counts = isGroup(sent) ? choices.map((choice) => Math.max(-1, ...choice.beans().map(sentTo))) : [];
  return counts.indexOf(Math.max(0, ...counts));
}
