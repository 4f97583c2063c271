import { descend } from "../../input/sent.ts";
import type { UnionForm } from "../../model/definition.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { FAILED, isFailed, type Binder } from "../../runtime/outcome.ts";
import { guarded } from "../../runtime/empty.ts";
import type { Walker } from "../../runtime/walker.ts";

export function unionBinder(node: Node<UnionForm>, walker: Walker): Binder {
  const { picker, variants } = node.form;
  const attribute = picker.form.members[0]?.attribute ?? [];
  const bindPicker = walker.binderOf(node.inner(picker));
  const binders = new Map<unknown, Binder>(
    [...variants].map(([key, variant]) => [key, walker.binderOf(node.inner(variant))]),
  );
  return guarded(node, {
    bindSent(sent, at, run) {
      const picked = bindPicker(sent, at, run);
      const bindVariant = isFailed(picked) ? undefined : binders.get(descend(picked, attribute));
      return bindVariant ? finishInner(node, bindVariant(sent, at, run), at, run) : FAILED;
    },
  });
}
