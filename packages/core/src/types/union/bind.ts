import { variantNamed, type Variants } from "../../model/definition.ts";
import { attributeAt } from "../../model/values.ts";
import type { Binder } from "../../runtime/binder.ts";
import { MANDATORY, unlessEmpty } from "../../runtime/empty.ts";
import { finishInner } from "../../runtime/hooks.ts";
import type { Node } from "../../runtime/node.ts";
import { FAILED, isFailed } from "../../runtime/outcome.ts";
import type { Walker } from "../../runtime/walker.ts";

/** The name of the variant that a value is of. */
export function nameIn(value: unknown, { picker }: Variants): string {
  return String(attributeAt(value, picker.type.members[0]?.attribute ?? []));
}

/** The binder of `p.union`. */
export function unionBinder(node: Node, variants: Variants, walker: Walker): Binder {
  const picker = node.inner(variants.picker);
  const bindPicker = walker.binderOf(picker);
  const binders = new Map(node.variants().map(([name, variant]) => [name, walker.binderOf(variant)]));
  /** Under `partial` an absent checkbox says nothing, so it must not pick `false` and replace what is stored. */
  const unpicked: Binder = (sent, at, run) => {
    const [name] = picker.members();
    return name && node.isNamedIn(sent) ? run.fail(name, at.enter(picker), MANDATORY) : undefined;
  };
  return unlessEmpty(node, {
    bindSent(sent, at, run) {
      if (node.isInline && node.isPartialIn(run.settings.partial) && !picker.isNamedIn(sent))
        return unpicked(sent, at, run);
      const picked = bindPicker(sent, at, run);
      const bindVariant = isFailed(picked) ? undefined : variantNamed(binders, nameIn(picked, variants));
      return bindVariant ? finishInner(node, bindVariant(sent, at, run), at, run) : FAILED;
    },
  });
}
