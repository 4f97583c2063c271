/** Runs a class's transforms and constraints on a bean whose params have been read. */
import type { Inspect } from "@parambind/core/internal";
import type { Sender } from "./sender.ts";
import { checkSlot, isChecked, isRead, prepareSlot, type Slot } from "./slot.ts";
import { both, type Verdict } from "./verdict.ts";

/** The inspection of a bean, where code cannot be generated. */
export function interpretInspect(slots: readonly Slot[], sender: Sender): Inspect {
  const read = slots.filter(isRead);
  return {
    prepare(inspection) {
      const sent = sender(inspection);
      for (const slot of read) prepareSlot(slot, sent, inspection);
    },
    check(bean, inspection) {
      let verdict: Verdict;
      for (const slot of slots) {
        if (isChecked(slot, bean, inspection)) verdict = both(verdict, checkSlot(slot, bean, inspection));
      }
      return verdict;
    },
  };
}
