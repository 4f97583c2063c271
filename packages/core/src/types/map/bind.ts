import { entriesOf, isGroup } from "../../input/sent.ts";
import { failure, invalidFormat } from "../../model/failure.ts";
import type { MapForm } from "../../model/definition.ts";
import { finish } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { after, afterAll, FAILED, isFailed, type Binder } from "../../runtime/outcome.ts";
import type { Place } from "../../runtime/place.ts";
import type { Run } from "../../runtime/run.ts";
import { guarded } from "../../runtime/empty.ts";
import type { Walker } from "../../runtime/walker.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";

const MALFORMED = invalidFormat("map");
const KEY_NOT_ALLOWED = failure("key.not.allowed");
const REPEATED = failure("value.repeated");

export function mapBinder(node: Node<MapForm>, walker: Walker): Binder {
  const { form } = node;
  const { minItems, maxItems = Infinity } = form;
  const entry = node.item(form.value, "entry");
  const bindValue = walker.binderOf(entry);
  // A key is there by being sent, so even a blank one is checked.
  const keyNode = form.key && node.item({ ...form.key, options: { ...form.key.options, blank: "check" } }, "entry");
  const bindKey = keyNode && walker.binderOf(keyNode);

  function bindEntry(sentKey: string, sent: unknown, at: Place, run: Run): unknown {
    return after(bindKey ? bindKey(sentKey, at, run) : sentKey, (key) => {
      if (isFailed(key)) return key;
      if (String(key) === "__proto__") return run.fail(entry, at, KEY_NOT_ALLOWED);
      return after(bindValue(sent, at, run), (value) =>
        value === undefined || isFailed(value) ? value : { key: String(key), value, at },
      );
    });
  }

  function conclude(outcomes: unknown[], at: Place, run: Run): unknown {
    const snags = run.snags;
    const kept = outcomes.filter((outcome) => outcome !== undefined);
    if (kept.length < minItems) run.fail(node, at, form.tooFew);
    if (kept.length > maxItems) run.fail(node, at, form.tooMany);
    const values = new Map<string, unknown>();
    // What has not failed is an entry that `bindEntry` made.
    for (const bound of kept.filter((outcome) => !isFailed(outcome)) as { key: string; value: unknown; at: Place }[]) {
      // Two keys can become one through `trim` or `case`, and neither may silently win.
      if (values.has(bound.key)) run.fail(entry, bound.at, REPEATED);
      values.set(bound.key, bound.value);
    }
    return run.snags !== snags || kept.some(isFailed) ? FAILED : finish(node, Object.fromEntries(values), at, run);
  }

  return guarded(node, {
    bindSent(sent, at, run) {
      const here = at.enter(node);
      run.checkDepth(here.depth);
      if (!isGroup(sent)) return run.fail(node, at, MALFORMED);
      const entries = entriesOf(sent);
      checkItemLimit(form, entries, run);
      const outcomes = entries.map(([key, value], position) => bindEntry(key, value, here.item(key, position), run));
      return afterAll(outcomes, (known) => conclude(known, at, run));
    },
  });
}
