import { PastLimit } from "../input/limits.ts";
import type { Run } from "./run.ts";

/** Ends the call if a list or a map was sent with more items than the limit and its own `maxItems` allow. */
export function checkItemLimit(maxItems: number | undefined, items: readonly unknown[], run: Run): void {
  const most = Math.max(run.settings.limits.items, maxItems ?? 0);
  if (items.length <= most) return;
  let count = 0;
  // A gap is no item.
  for (const item of items) if (item !== undefined && ++count > most) throw new PastLimit("items", most);
}
