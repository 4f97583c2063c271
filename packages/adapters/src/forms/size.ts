/** Bounds the form that a post asks for. One key, such as `rows[7][a]=`, stands for a whole row of fields. */
import type { Limits } from "@parambind/core";
import { limitsOf } from "@parambind/core/internal";

const TOO_MANY = new Error("The form has too many fields.");

/** The most fields, rows and groups of a posted form. Lower limits do not lower it, since not every field sends a key. */
export function mostBlocks({ keys }: Limits): number {
  return Math.max(keys, limitsOf().keys);
}

/** What `layOut` gives, or `undefined` as soon as it has counted more than `most` blocks. */
export function within<Page>(most: number, layOut: (countBlock: () => void) => Page): Page | undefined {
  let count = 0;
  try {
    return layOut(() => {
      if (++count > most) throw TOO_MANY;
    });
  } catch (thrown) {
    if (thrown === TOO_MANY) return undefined;
    throw thrown;
  }
}
