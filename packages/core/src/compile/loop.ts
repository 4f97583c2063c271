/** Generates the loop over a list's items, with the code of a row or a value written into it. */
import { js, Program, type Code } from "@parambind/expressions/internal";
import { itemAt } from "../input/sent.ts";
import type { Loop } from "../runtime/binder.ts";
import { Paused } from "../runtime/items.ts";
import { DROPPED } from "../runtime/outcome.ts";
import { isNoValueCode, type Site } from "./site.ts";

const IN_LOOP: Site = {
  at: js`(at ??= list.item(indexes?.[position] ?? position, position))`,
  exit: (outcome) => js`{ sent = ${outcome}; break item; }`,
};

/** `itemCode` gives statements that replace `sent` with its outcome, or exit with it. */
export function generateLoop(itemCode: (site: Site, program: Program) => Code): Loop {
  const program = new Program();
  return program.run(js`return function bindItems({ items, indexes }, list, run, from, outcomes = []) {
    const levels = run.settings.limits.depth - list.depth - 1;
    for (let position = from | 0; position < items.length; position++) {
      let at, given, sent = ${program.constant(itemAt, "itemAt")}(items, position);
      item: {
        ${itemCode(IN_LOOP, program)}
      }
      if (sent !== ${program.constant(DROPPED, "dropped")}) outcomes.push(sent);
      if (${isNoValueCode(js`sent`, program)})
        return new ${program.constant(Paused, "Paused")}(outcomes, position + 1);
    }
    return outcomes;
  };`);
}
