/** Nests flat keys and converts text, as another library's JSON Schema describes its input. */
import { isBlankAppend } from "../../input/arrays.ts";
import { Branch, TOP_LEVEL } from "../../input/branch.ts";
import { childOf, entriesOf, isEmptyFile, isGroup, isUntouched, itemAt, itemsOf, Refused } from "../../input/sent.ts";
import { invalidFormat, NOT_A_GROUP, NOT_A_LIST, type Failure } from "../../model/failure.ts";
import type { Step } from "../../model/key-path.ts";
import type { Scalar } from "../../model/scalar.ts";
import { isBlank, isBlankText, isRecord, setOwn } from "../../model/values.ts";
import { checkItemLimit } from "../../runtime/item-limit.ts";
import type { Run } from "../../runtime/run.ts";
import { singleOf } from "../../runtime/scalar.ts";
import { asSent } from "../any/bind.ts";
import type { Expected, Property } from "./expected.ts";

/** Our own types, which read the text. */
export type Converters = Readonly<Record<"integer" | "number" | "boolean", Scalar>>;

const NOT_TEXT = /* @__PURE__ */ invalidFormat("string");

/** The conversion of what was sent for one `p.from`. */
export class Conversion {
  /** What could not be converted, by the client's path. The value has nothing in those places. */
  readonly failures: { readonly path: readonly Step[]; readonly failure: Failure }[] = [];
  private readonly path: Step[] = [];
  /** For each list whose items were not sent as 0, 1, 2 and so on, the index of each. */
  private indexes: Map<unknown, readonly number[]> | undefined = undefined;

  /** `depth` is that of the param. Only a form leaves out what is unticked, and sends what is untouched. */
  constructor(
    private readonly converters: Converters,
    private readonly isForm: boolean,
    private readonly depth: number,
    private readonly run: Run,
  ) {}

  /** What to hand to the other library for `sent`, or `undefined` for nothing. */
  valueOf(sent: unknown, expected: Expected, isRequired: boolean): unknown {
    if (typeof sent === "string" && !expected.isAnything) return this.text(sent, expected, isRequired);
    if (sent === undefined || sent === null) return sent;
    if (sent instanceof Refused) return this.fail(sent.failure);
    if (isEmptyFile(sent)) return undefined;
    if (expected.isAnything) return this.plain(sent);
    const isKeyed = sent instanceof Branch || isRecord(sent);
    if (isKeyed && expected.takesObject && isGroup(sent) && !this.isIndexed(sent, expected))
      return this.object(sent, expected);
    if (expected.takesList && (isKeyed || Array.isArray(sent) || !expected.takesSingle))
      return this.list(sent, expected);
    return sent instanceof Branch || Array.isArray(sent) ? this.repeated(sent, expected, isRequired) : this.plain(sent);
  }

  /** The path that the client knows for one in `value`, which differs where a list had gaps. */
  pathAsSent(value: unknown, steps: readonly Step[]): Step[] {
    let holder = value;
    return steps.map((step) => {
      const index = typeof step === "number" ? this.indexes?.get(holder)?.[step] : undefined;
      holder = typeof holder === "object" && holder !== null ? Reflect.get(holder, step) : undefined;
      return index ?? step;
    });
  }

  /** Whether a form's keys are the indexes of a list, where either that or an object would do. */
  private isIndexed(sent: unknown, { takesList }: Expected): boolean {
    if (!takesList || !this.isForm || (sent instanceof Branch && sent.shape === TOP_LEVEL)) return false;
    return itemsOf(sent) !== undefined;
  }

  /** What was sent, unconverted but held to the limits. If its type is wrong, the other library says so. */
  private plain(sent: unknown): unknown {
    return asSent(sent, this.depth + this.path.length, this.run, (why) => this.fail(why));
  }

  private fail(failure: Failure): undefined {
    this.failures.push({ path: [...this.path], failure });
    return undefined;
  }

  private text(text: string, expected: Expected, isRequired: boolean): unknown {
    const { takesText, takesNumber, takesBoolean } = expected;
    if (isBlankText(text)) return this.blank(text, expected, isRequired);
    if (takesText === true || (takesText && takesText.includes(text))) return text;
    const number = takesNumber && this.converted(text, this.converters[takesNumber]);
    const value = number ?? (takesBoolean ? this.converted(text, this.converters.boolean) : undefined);
    if (value !== undefined) return value;
    if (expected.takesList) return this.list(text, expected);
    if (takesText || !expected.takesSingle) return text;
    const { diagnose, malformed } = this.converters[takesNumber ?? "boolean"];
    return this.fail(diagnose?.(text) ?? malformed);
  }

  private converted(text: string, { convert, convertMore }: Scalar): unknown {
    const value = convert(text);
    if (value !== undefined) return value;
    const further = convertMore?.(text);
    return further !== undefined && this.run.takesMore() ? further : undefined;
  }

  /** An input that was left empty. Text that is required stays, so that the other library says what it lacks. */
  private blank(text: string, expected: Expected, isRequired: boolean): unknown {
    const isText = expected.takesText !== false;
    if (isText && !this.isForm) return text;
    if (expected.takesNull) return null;
    if (isText && (expected.takesBlank || isRequired)) return text;
    return expected.takesList ? [] : undefined;
  }

  /** Several things for one value. A checkbox follows a hidden input of its name, so there the last counts. */
  private repeated(sent: unknown, expected: Expected, isRequired: boolean): unknown {
    if (!(sent instanceof Branch || this.isForm)) return this.plain(sent);
    if (!expected.takesSingle) return this.fail(NOT_A_GROUP);
    const one = singleOf(sent, expected.takesBoolean && !expected.takesText && !expected.takesNumber);
    if (one !== sent) return this.valueOf(one, expected, isRequired);
    if (expected.takesText) return this.fail(NOT_TEXT);
    return this.fail(this.converters[expected.takesNumber ?? "boolean"].malformed);
  }

  private enter(values: readonly unknown[]): void {
    this.run.checkDepth(this.depth + this.path.length);
    checkItemLimit(undefined, values, this.run);
    this.run.values?.add(values.length);
  }

  /** Whether it is a row or a section of a form in which nothing was filled in. */
  private isLeftOut(sent: unknown, { takesObject }: Expected): boolean {
    return this.isForm && takesObject && isUntouched(sent, this.run.settings.limits.depth);
  }

  private list(sent: unknown, expected: Expected): unknown {
    const read = itemsOf(sent);
    if (read === undefined) return sent instanceof Branch ? this.fail(NOT_A_LIST) : this.plain(sent);
    if (isBlankAppend(read.items)) return [];
    this.enter(read.items);
    const values: unknown[] = [];
    const indexes: number[] = [];
    for (let position = 0; position < read.items.length; position++) {
      const item = itemAt(read.items, position);
      const ofItem = expected.itemAt(values.length);
      if (item === undefined || isEmptyFile(item) || this.isLeftOut(item, ofItem)) continue;
      const index = read.indexes?.[position] ?? position;
      this.path.push(index);
      // A blank keeps its place, and the other library reports it, since leaving it out would shift the rest.
      values.push(this.valueOf(item, ofItem, true));
      this.path.pop();
      indexes.push(index);
    }
    if (indexes.at(-1) !== indexes.length - 1) (this.indexes ??= new Map()).set(values, indexes);
    return values;
  }

  private object(sent: unknown, expected: Expected): unknown {
    const { properties, others } = expected.objectFor((name) => {
      const tag = singleOf(childOf(sent, name));
      return tag === undefined || isBlank(tag) || Object(tag) === tag ? undefined : String(tag);
    });
    const entries = entriesOf(sent);
    this.enter(entries);
    const object: Record<string, unknown> = {};
    const failures = this.failures.length;
    for (const [name, inner] of entries) {
      const property = properties.get(name);
      if (property && !property.isRequired && this.isLeftOut(inner, property.expected)) continue;
      this.path.push(name);
      const value = this.valueOf(inner, property?.expected ?? others, property?.isRequired ?? true);
      this.path.pop();
      if (value !== undefined) setOwn(object, name, value);
    }
    if (!this.isForm) return object;
    for (const [name, property] of properties) {
      if (!property.isRequired || Object.hasOwn(object, name) || this.hasFailed(name, failures)) continue;
      this.path.push(name);
      const value = this.unsent(property);
      this.path.pop();
      if (value !== undefined) setOwn(object, name, value);
    }
    return object;
  }

  private hasFailed(name: string, from: number): boolean {
    return this.failures.slice(from).some(({ path }) => path[this.path.length] === name);
  }

  /** A form sends nothing for an unticked box, nor for a section that has only those. */
  private unsent({ expected }: Property): unknown {
    if (expected.takesBoolean) return false;
    const isSection = expected.takesObject && !expected.takesNull && !expected.takesSingle && !expected.takesList;
    return isSection ? this.object({}, expected) : undefined;
  }
}
