import { isPlain } from "@parambind/expressions/internal";
import { IS_COPY } from "../../model/build.ts";
import { unwrapped, type Definition } from "../../model/definition.ts";
import { failure, type Failure } from "../../model/failure.ts";
import { isRecord } from "../../model/values.ts";

/** The failure of a list with two equal items. */
export const NOT_UNIQUE: Failure = failure("list.not.unique");

/** Gives each value a number, the same for equal values, in time proportional to their size. */
class Numbering {
  private readonly byValue = new Map<unknown, number>();
  private readonly byContent = new Map<string, number>();
  private count = 0;

  /** The list has enough items for collisions to matter. */
  declare isLong: boolean | undefined;

  constructor(private readonly isEntity: (value: object) => boolean) {}

  of(value: unknown): number {
    // V8 hashes numbers and bigints with no secret, so a client could send 10,000 that all share one bucket of a Map.
    if (!IS_COPY && this.isLong && typeof value === "number") return this.ofContent(`#${value}`, this.count++);
    if (!IS_COPY && typeof value === "bigint") return this.ofContent(`n${value.toString(16)}`, this.count++);
    const known = this.byValue.get(value);
    if (known !== undefined) return known;
    const own = this.count++;
    // Set first, so that a cycle ends at the object's own number.
    this.byValue.set(value, own);
    const content = typeof value === "object" && value !== null ? this.contentOf(value) : undefined;
    if (content === undefined) return own;
    const first = this.ofContent(content, own);
    if (first !== own) this.byValue.set(value, first);
    return first;
  }

  /** The number of the first value with this content, which may be `own`. */
  private ofContent(content: string, own: number): number {
    const earlier = this.byContent.get(content);
    if (earlier === undefined) this.byContent.set(content, own);
    return earlier ?? own;
  }

  /** Stands for a value in the content of what holds it. A number needs no entry of its own for that. */
  private partOf(value: unknown): string | number {
    return typeof value === "number" ? `#${value}` : this.of(value);
  }

  /** `undefined` for an object that equals only itself: an entity, a file, one that hides its state. */
  private contentOf(value: object): string | undefined {
    if (this.isEntity(value)) return undefined;
    if (Array.isArray(value)) return `[${value.map((item) => this.partOf(item)).join()}`;
    if (!isPlain(value) && "toJSON" in value && typeof value.toJSON === "function")
      return `=${this.of(value.toJSON())}`;
    if (!isRecord(value)) return undefined;
    const names = Object.keys(value).sort();
    if (names.length === 0 && !isPlain(value)) return undefined;
    let content = "{";
    for (const name of names) content += `${this.of(name)}:${this.partOf(value[name])},`;
    return content;
  }
}

/** Decimal text with no zeros at the end of its fraction, so that "1.50" equals "1.5". */
function withoutTrailingZeros(value: unknown): unknown {
  if (typeof value !== "string" || !value.includes(".")) return value;
  let end = value.length;
  while (value[end - 1] === "0") end--;
  return value.slice(0, value[end - 1] === "." ? end - 1 : end);
}

/** A number for each value of the param `item`, the same for those that are equal in content. */
export function numbersOf(
  values: readonly unknown[],
  item: Definition,
  isEntity: (value: object) => boolean,
): number[] {
  const { type, options } = unwrapped(item);
  const areExact = type.kind === "scalar" && type.exact === true && !options.transform;
  const numbering = new Numbering(isEntity);
  if (!IS_COPY) numbering.isLong = values.length > 200;
  return values.map((value) => numbering.of(areExact ? withoutTrailingZeros(value) : value));
}

/** Whether no two values of the param `item` are equal in content. */
export function areUnique(values: readonly unknown[], item: Definition, isEntity: (value: object) => boolean): boolean {
  return new Set(numbersOf(values, item, isEntity)).size === values.length;
}
