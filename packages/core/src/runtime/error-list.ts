import type { FieldError } from "../model/result.ts";
import type { Place } from "./place.ts";

/** A position in the schema's order: the `order`th thing at a place. */
interface Rank {
  readonly at: Place;
  readonly order: number;
  /** The rank of the error before. */
  previous: Rank | undefined;
}

function ordersOf(at: Place, order: number): number[] {
  return [order, ...at.outwards().map((place) => place.order)].reverse();
}

function comesBefore(at: Place, order: number, other: Rank | undefined): boolean {
  return other !== undefined && (at === other.at ? order < other.order : liesBefore(at, order, other));
}

function liesBefore(at: Place, order: number, other: Rank): boolean {
  const [orders, others] = [ordersOf(at, order), ordersOf(other.at, other.order)];
  const differing = orders.findIndex((own, depth) => own !== others[depth]);
  return differing < 0 ? orders.length < others.length : (orders[differing] ?? 0) < (others[differing] ?? -Infinity);
}

/** The first errors of a call, in the schema's order, whenever each was found. */
export class ErrorList {
  declare readonly errors: FieldError[];
  /** There was an error that it had no room for. */
  declare isTruncated: boolean;
  /** The rank of the last error. Nearly every error comes after it. */
  declare private last: Rank | undefined;
  declare private readonly most: number;

  constructor(most: number) {
    this.errors = [];
    this.isTruncated = false;
    this.last = undefined;
    this.most = most;
  }

  /** Whether an error at this position would be within the limit, and so is worth making. */
  hasRoomFor(at: Place, order: number): boolean {
    return this.errors.length < this.most || comesBefore(at, order, this.last);
  }

  /** Whether nothing at or after this position can change the list, or the fact that it is truncated. */
  endsBefore(at: Place, order: number): boolean {
    return this.isTruncated && !comesBefore(at, order, this.last);
  }

  /** Like `hasRoomFor`, for an error that has been found: if there is no room, the list is truncated. */
  admits(at: Place, order: number): boolean {
    if (this.hasRoomFor(at, order)) return true;
    this.isTruncated = true;
    return false;
  }

  /** Adds an error that there is room for. */
  add(at: Place, order: number, error: FieldError): void {
    if (comesBefore(at, order, this.last)) return this.insert(at, order, error);
    this.errors.push(error);
    this.last = { at, order, previous: this.last };
  }

  absorb(other: ErrorList): void {
    const ranks: Rank[] = [];
    for (let rank = other.last; rank; rank = rank.previous) ranks.push(rank);
    for (const error of other.errors) {
      const rank = ranks.pop();
      if (rank && this.admits(rank.at, rank.order)) this.add(rank.at, rank.order, error);
    }
    this.isTruncated ||= other.isTruncated;
  }

  private insert(at: Place, order: number, error: FieldError): void {
    const { errors } = this;
    let next = this.last;
    let position = errors.length - 1;
    for (; comesBefore(at, order, next?.previous); position--) next = next?.previous;
    if (next) next.previous = { at, order, previous: next.previous };
    errors.splice(position, 0, error);
    if (errors.length <= this.most) return;
    errors.pop();
    this.isTruncated = true;
    this.last = this.last?.previous;
  }
}
