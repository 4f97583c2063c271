import { Branch } from "../../input/branch.ts";
import { isBlankText, isEmptyFile, itemsOf, type Items } from "../../input/sent.ts";
import { failure, invalidFormat } from "../../model/failure.ts";
import { unwrapped, type Definition, type ListForm } from "../../model/definition.ts";
import { finish } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { afterAll, Failed, FAILED, isFailed, remainsOf, type Binder } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { guarded, isDropped, MANDATORY } from "../../runtime/empty.ts";
import type { Walker } from "../../runtime/walker.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import { areUnique } from "./unique.ts";

const MALFORMED = invalidFormat("list");
const NOT_UNIQUE = failure("list.not.unique");

function split(sent: Items, separator: string): Items {
  const holdsSeveral = (item: unknown): item is string =>
    typeof item === "string" && (item.includes(separator) || isBlankText(item));
  if (!sent.items.some(holdsSeveral)) return sent;
  return {
    items: sent.items.flatMap((item) =>
      holdsSeveral(item) ? item.split(separator).filter((piece) => !isBlankText(piece)) : [item],
    ),
  };
}

/** File inputs with nothing chosen are absent, however many there are. */
function holdsOnlyEmptyFiles(sent: unknown): boolean {
  const first = sent instanceof Branch ? (sent.slots[0] ?? sent.whole?.flat()[0]) : Array.isArray(sent) && sent[0];
  if (!isEmptyFile(first)) return false;
  return itemsOf(sent)?.items.every((item) => item === undefined || isEmptyFile(item)) === true;
}

function givesExactNumbers(item: Definition): boolean {
  const { form, options } = unwrapped(item);
  return form.kind === "scalar" && form.exact === true && !options.transform;
}

export function listBinder(node: Node<ListForm>, walker: Walker): Binder {
  const { form, options } = node;
  const { separator, minItems, maxItems = Infinity } = form;
  const item = node.item(form.item, "item", form.multiSelect);
  const bindItems = walker.loopOf(item);

  function conclude(values: unknown[], wasEmptied: boolean, anyFailed: boolean, at: Place, run: Run): unknown {
    const { allErrors } = run.settings;
    let failed = anyFailed;
    if (wasEmptied && options.mandatory) return run.fail(node, at, MANDATORY);
    if (values.length < minItems) failed = Boolean(run.fail(node, at, form.tooFew));
    if (values.length > maxItems) failed = Boolean(run.fail(node, at, form.tooMany));
    if (form.unique && !anyFailed && (!failed || allErrors)) {
      const isEntity = (value: object): boolean => run.drafts?.isEntity(value) === true;
      if (!areUnique(values, givesExactNumbers(form.item), isEntity)) failed = Boolean(run.fail(node, at, NOT_UNIQUE));
    }
    if (!failed) return finish(node, values, at, run);
    // Failed rows are large, and once no error of the list can be collected, no check has a use for them.
    return run.errors?.hasRoomFor(at, node.order) === false ? FAILED : new Failed(() => values.map(remainsOf));
  }

  function bindSent(sent: unknown, at: Place, run: Run): unknown {
    const here = at.enter(node);
    run.checkDepth(here.depth);
    const read = itemsOf(sent);
    if (read === undefined) return run.fail(node, at, MALFORMED);
    const sentItems = separator === undefined ? read : split(read, separator);
    const { items } = sentItems;

    if (items.length > maxItems || items.length > run.settings.limits.items) {
      checkItemLimit(form, items, run);
      // The items of a list that is too long are not worth a validator's or a factory's time.
      const kept = items.filter((one) => !isDropped(item.actual(), one, run));
      if (kept.length > maxItems && !run.settings.allErrors) return run.fail(node, at, form.tooMany);
    }

    const snags = run.snags;
    const values = bindItems(sentItems, here, run);
    const wasEmptied = values.length === 0 && read.items.length > 0;
    if (run.snags === snags) return conclude(values, wasEmptied, false, at, run);
    return afterAll(values, (known) => conclude(known, wasEmptied, known.some(isFailed), at, run));
  }

  const bind = guarded(node, { bindSent });
  return (sent, at, run) => bind(holdsOnlyEmptyFiles(sent) ? undefined : sent, at, run);
}
