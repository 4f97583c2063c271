import type { Path } from "./path.ts";
import { MOST_VALUES } from "./rereads.ts";
import { DEEP, Snapshot } from "./snapshot.ts";

/** Watches the setters of one call that have no getter. What one of those does where no snapshot sees it cannot be undone. */
export class SettersWithoutGetter {
  private cost = 0;
  private readonly wasVisible = new Map<unknown, boolean>();

  /**
   * Runs `write`, which calls a setter, and gives whether anything has changed that can be seen. That takes reading all that
   * the object leads to, which for a row may be all the other rows. So past a bound, a setter's last answer stands.
   */
  isVisible(setter: unknown, object: object, path: Path, write: () => void): boolean {
    const known = this.cost > MOST_VALUES ? this.wasVisible.get(setter) : undefined;
    if (known !== undefined) {
      write();
      return known;
    }
    const around = new Snapshot();
    around.add(object, path, DEEP);
    this.cost += around.cost();
    write();
    const hasChanged = around.hasChanged();
    this.wasVisible.set(setter, hasChanged);
    return hasChanged;
  }
}
