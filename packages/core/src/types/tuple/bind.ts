import { Branch } from "../../input/branch.ts";
import { isUntouched, itemsOf, type Items } from "../../input/sent.ts";
import type { Definition, Size } from "../../model/definition.ts";
import { NOT_A_LIST } from "../../model/failure.ts";
import type { Binder } from "../../runtime/binder.ts";
import { MANDATORY, unlessEmpty } from "../../runtime/empty.ts";
import { finish } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, afterAll, DROPPED, Failed, isFailed, remainsOf } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import type { Walker } from "../../runtime/walker.ts";

/** Each item that was sent, with its index. Unlike a list's, a gap does not close up: that would move a value. */
function indexed({ items, indexes }: Items): [index: number, sent: unknown][] {
  return items.flatMap((sent, position) => (sent === undefined ? [] : [[indexes?.[position] ?? position, sent]]));
}

/** The binder of `p.tuple`. */
export function tupleBinder(node: Node, params: readonly Definition[], size: Size, walker: Walker): Binder {
  const items = params.map((param) => node.item(param, "item"));
  const binders = items.map((item) => walker.binderOf(item));

  function bindItem(index: number, sent: unknown, here: Place, run: Run): unknown {
    const at = here.item(index, index);
    const outcome = binders[index]?.(sent, at, run);
    // A list would leave such an item out, and a tuple cannot.
    return after(outcome, (known) => (known === DROPPED ? run.fail(items[index] ?? node, at, MANDATORY) : known));
  }

  const bind = unlessEmpty(node, {
    bindSent(sent, at, run) {
      const here = at.enter(node);
      run.checkDepth(here.depth);
      const read = itemsOf(sent);
      if (read === undefined) return run.fail(node, at, NOT_A_LIST);
      const given = indexed(read);
      if (given.some(([index]) => index >= items.length)) return run.fail(node, at, size.tooMany);
      if (given.length < items.length) return run.fail(node, at, size.tooFew);
      run.values?.add(given.length);
      const outcomes = given.map(([index, one]) => bindItem(index, one, here, run));
      return afterAll(outcomes, (values) =>
        values.some(isFailed) ? new Failed(() => values.map(remainsOf)) : finish(node, values, at, run),
      );
    },
  });

  // A form whose inputs for it are all empty has left it blank.
  const isLeftBlank = (sent: unknown, run: Run): boolean =>
    node.blank !== "check" && sent instanceof Branch && isUntouched(sent, run.settings.limits.depth);
  return (sent, at, run) => bind(isLeftBlank(sent, run) ? "" : sent, at, run);
}
