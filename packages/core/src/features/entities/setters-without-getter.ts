import type { Path } from "./path.ts";
import { SMALL_COST } from "./rereads.ts";
import { DEEP, Snapshot } from "./snapshot.ts";

/** Watches the setters of one call that have no getter. What one of those does where no snapshot sees it cannot be undone. */
export class SettersWithoutGetter {
  private cost = 0;

  /**
   * Runs `write`, which calls a setter, and gives whether it was seen to change anything. All that a row leads to may be all
   * the other rows, so a call that has read much looks only at the object and at the plain data right in it.
   */
  isVisible(object: object, path: Path, write: () => void): boolean {
    const around = new Snapshot();
    if (this.cost > SMALL_COST) around.add(object, path, 1, false);
    else around.add(object, path, DEEP);
    this.cost += around.cost;
    write();
    return around.hasChanged();
  }
}
