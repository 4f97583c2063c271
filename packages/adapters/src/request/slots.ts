/** All that the reading of a body asks of a schema. */
import type { Limits, Schema } from "@parambind/core";
import {
  choicesOf,
  containerOf,
  definitionOf,
  everyParam,
  failure,
  invalidFormat,
  itemParamsOf,
  paramsAt,
  reach,
  resolved,
  stepsOf,
  type Definition,
  type Failure,
  type Wording,
} from "@parambind/core/internal";
import { factsOf, takesFiles } from "./schema-facts.ts";

/** What a schema does with a file that is sent under one key. */
export interface Slot {
  /** The key as errors spell it. */
  readonly field: string;
  /** The label and the messages of the param. */
  readonly wording: Wording | undefined;
  readonly takes: "files" | "text" | "either" | "nothing";
  /** It is a `p.json`, for which a file of a JSON type is text. */
  readonly isJson: boolean;
  /** The params there that take files. */
  readonly uploads: readonly Definition[];
  /** What the param says of a file if it takes none: the same as of any other value that it cannot read. */
  readonly misplaced: Failure;
  /** Stands for the field that the file counts toward, which is the same for `photos[3]` as for `photos`. */
  readonly holder: string;
  /** How many files that field can take, and what it says of more. */
  readonly capacity: number;
  readonly surplus: Failure;
}

/** A param that is the body itself, and takes one of any type. */
export interface WholeBody {
  readonly files: readonly Definition[];
  readonly isJson: boolean;
}

const MOST_REMEMBERED = 100;
const LONGEST_REMEMBERED = 100;
const slots = new WeakMap<Schema, Map<string, Slot>>();
const wholeBodies = new WeakMap<Schema, WholeBody>();

/** The slot for a key as the client spelled it. */
export function slotAt(schema: Schema, key: string): Slot {
  let known = slots.get(schema);
  if (!known || known.size >= MOST_REMEMBERED) slots.set(schema, (known = new Map()));
  const slot = known.get(key) ?? findSlot(schema, key);
  if (key.length <= LONGEST_REMEMBERED) known.set(key, slot);
  return slot;
}

/** What the schema's root, or its `wholeBody` params, make of a body. */
export function wholeBodyOf(schema: Schema): WholeBody {
  let whole = wholeBodies.get(schema);
  if (!whole) {
    const root = definitionOf(schema);
    const params = [root, ...everyParam(root).filter(({ options }) => options.source === "wholeBody")].map(resolved);
    wholeBodies.set(schema, (whole = { files: params.filter(isFile), isJson: params.some(isJson) }));
  }
  return whole;
}

/** The size of the largest file that any of `params` takes. */
export function largestFile(params: readonly Definition[], { fileSize }: Limits): number {
  let largest = 0;
  for (const { type } of params) {
    largest = Math.max(largest, (type.kind === "scalar" ? type.upload?.maxBytes : undefined) ?? fileSize);
  }
  return largest;
}

/** The size of the largest file that a schema takes anywhere. */
export function largestUpload(schema: Schema, limits: Limits): number {
  return largestFile(factsOf(schema).uploads, limits);
}

function findSlot(schema: Schema, key: string): Slot {
  const { field, params } = paramsAt(schema, key);
  const uploads = params.filter(takesFiles);
  const steps = stepsOf(key);
  const isIndexed = steps.length > 1 && /^\d+$/.test(steps.at(-1) ?? "");
  const holderSteps = isIndexed ? steps.slice(0, -1) : steps;
  const holders = uploads.length === 0 ? [] : reach(definitionOf(schema), holderSteps).params;
  const list = holders.find((holder) => itemParamsOf(holder).length > 0);
  return {
    field,
    wording: uploads[0]?.options,
    takes: takenBy(params, uploads),
    isJson: uploads.length === 0 && params.some(isJson),
    uploads,
    misplaced: params[0]?.type.malformed ?? invalidFormat("string"),
    holder: JSON.stringify(holderSteps),
    capacity: holders.length === 0 ? Infinity : Math.max(...holders.map(capacityOf)),
    surplus: (list && containerOf(list)?.size?.tooMany) ?? failure("value.repeated"),
  };
}

function takenBy(params: readonly Definition[], uploads: readonly Definition[]): Slot["takes"] {
  if (params.length === 0) return "nothing";
  if (uploads.length === 0) return "text";
  return params.every(isFile) ? "files" : "either";
}

function capacityOf(param: Definition): number {
  const items = itemParamsOf(param);
  if (items.length > 0 && items.every(isSingle)) return containerOf(param)?.size?.maxItems ?? Infinity;
  return isSingle(param) ? 1 : Infinity;
}

function isSingle(param: Definition): boolean {
  const choices = choicesOf(resolved(param));
  return (choices.length > 0 ? choices : [param]).every((choice) => resolved(choice).type.kind === "scalar");
}

function isFile({ type }: Definition): boolean {
  return type.kind === "scalar" && type.upload !== undefined;
}

function isJson(param: Definition): boolean {
  return containerOf(param)?.encoded?.mediaType === "application/json";
}
