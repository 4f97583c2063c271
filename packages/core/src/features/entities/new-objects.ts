/** The part of an entity's draft that matters here. */
interface Draft {
  readonly entity: object;
}

/** An object that a transform has been shown, and where it will go. */
interface Shown {
  readonly parent: object;
  readonly name: string;
  readonly object: object;
}

/** The nested objects that one call makes: where none is stored, where the stored one has another key, or as a copy. */
export class NewObjects {
  /** By entity, since two entities may start from one default object, of which each gets a copy. */
  private readonly shown = new Map<object, Shown[]>();
  /** Those of a draft whose trial has not passed yet. What a choice that fails did to an object must not be written. */
  private readonly onTrial = new Map<Draft, Shown[]>();
  private readonly all = new WeakSet<object>();

  /** Notes that a draft was made in a trial. */
  startTrial(draft: Draft): void {
    this.onTrial.set(draft, []);
  }

  /** Notes that a draft counts for the call. */
  accept(draft: Draft): void {
    for (const shown of this.onTrial.get(draft) ?? []) this.shownFor(draft.entity).push(shown);
    this.onTrial.delete(draft);
  }

  /**
   * The new object for an attribute: `blank`, unless a transform has been shown another already. What that did to it, as
   * with `row.post.tags.push(tag)`, would be lost if a second one were written.
   */
  under(draft: Draft, parent: object, name: string, blank: object): object {
    const fits = (one: Shown): boolean =>
      one.parent === parent &&
      one.name === name &&
      Reflect.getPrototypeOf(one.object) === Reflect.getPrototypeOf(blank);
    const shown = this.onTrial.get(draft)?.find(fits) ?? this.shown.get(draft.entity)?.find(fits);
    return shown?.object ?? this.add(blank);
  }

  /** The same for a transform. */
  show(draft: Draft, parent: object, name: string, blank: object): object {
    const object = this.under(draft, parent, name, blank);
    if (object === blank) (this.onTrial.get(draft) ?? this.shownFor(draft.entity)).push({ parent, name, object });
    return object;
  }

  private shownFor(entity: object): Shown[] {
    const shown = this.shown.get(entity) ?? [];
    this.shown.set(entity, shown);
    return shown;
  }

  /** Marks an object as new, and gives it. */
  add(object: object): object {
    this.all.add(object);
    return object;
  }

  /** Whether a call that fails throws the object away, so that it does not matter what stays written in it. */
  has(object: object): boolean {
    return this.all.has(object);
  }
}
