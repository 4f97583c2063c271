import type { FieldError } from "../messages/field-error.ts";
import type { Place } from "./place.ts";

/** An error and its position in the schema's order: the `order`th thing at a place. */
interface Finding {
  readonly at: Place;
  readonly order: number;
  readonly error: FieldError;
}

function rankOf(at: Place, order: number): number[] {
  return [order, ...at.outwards().map((place) => place.order)].reverse();
}

function comesBefore(at: Place, order: number, other: Finding): boolean {
  if (at === other.at) return order < other.order;
  const [rank, otherRank] = [rankOf(at, order), rankOf(other.at, other.order)];
  const differing = rank.findIndex((own, depth) => own !== otherRank[depth]);
  return differing < 0 ? rank.length < otherRank.length : (rank[differing] ?? 0) < (otherRank[differing] ?? -Infinity);
}

/** The first errors of a call, in the schema's order, whenever each was found. */
export class Findings {
  private readonly found: Finding[] = [];

  constructor(private readonly most: number) {}

  /** Where an error at this position would go, or -1 if it is past the limit and need not be built. */
  positionFor(at: Place, order: number): number {
    let position = this.found.length;
    for (; position > 0; position--) {
      const previous = this.found[position - 1];
      if (previous === undefined || !comesBefore(at, order, previous)) break;
    }
    return position < this.most ? position : -1;
  }

  insert(position: number, at: Place, order: number, error: FieldError): void {
    const { found } = this;
    if (position === found.length) found.push({ at, order, error });
    else found.splice(position, 0, { at, order, error });
    if (found.length > this.most) found.pop();
  }

  /** Adds the error that `make` gives, if there is room for it. */
  add(at: Place, order: number, make: () => FieldError): void {
    const position = this.positionFor(at, order);
    if (position >= 0) this.insert(position, at, order, make());
  }

  absorb(other: Findings): void {
    for (const { at, order, error } of other.found) this.add(at, order, () => error);
  }

  errors(): FieldError[] {
    return this.found.map(({ error }) => error);
  }
}
