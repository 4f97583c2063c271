/** The call option `only`: everything is bound, but only some fields are checked, such as one step of a form. */
import { readsOf } from "../model/attributes.ts";
import { containerOf, isBean, type Definition } from "../model/definition.ts";
import { fieldName, stepsOf, type Step } from "../model/key-path.ts";
import { levelOf, OF_FACTORY } from "../model/level.ts";
import { suggestion } from "../model/options.ts";
import { reach } from "../model/reach.ts";
import type { FieldError } from "../model/result.ts";
import { SchemaError } from "../model/schema-error.ts";
import { childrenAt, standInsOf } from "../model/visit.ts";
import type { Node } from "../runtime/node.ts";
import type { Place } from "../runtime/place.ts";
import type { ReadMode } from "../runtime/read-mode.ts";
import type { Selection } from "../runtime/run.ts";
import type { Starter } from "../runtime/walker.ts";

/** What is selected at and under one path: all of it, none of it, or something under some of its steps. */
type Fields = boolean | ReadonlyMap<string, Fields>;

function fieldsOf(paths: readonly (readonly string[])[]): Fields {
  if (paths.some((steps) => steps.length === 0)) return true;
  const rests = new Map<string, string[][]>();
  for (const [step = "", ...rest] of paths) rests.set(step, [...(rests.get(step) ?? []), rest]);
  return new Map(Array.from(rests, ([step, inner]) => [step, fieldsOf(inner)]));
}

function under(fields: Fields, step: Step): Fields {
  return typeof fields === "boolean" ? fields : (fields.get(String(step)) ?? false);
}

function isInFactory({ order, parent }: Place): boolean {
  return order === OF_FACTORY || (parent !== undefined && isInFactory(parent));
}

class SelectedFields implements Selection {
  isRefused = false;

  constructor(private readonly fields: Fields) {}

  has(node: Node, at: Place): boolean {
    return node.steps.reduce(under, this.at(at)) === true;
  }

  runsValidators(node: Node, at: Place): boolean {
    // A factory always runs, and must not be given a param that its validator would refuse.
    return isInFactory(at) || (!this.isRefused && this.has(node, at));
  }

  hasError({ path }: FieldError, at: Place): boolean {
    return path.reduce(under, this.fields) === true || (isInFactory(at) && this.at(at) === true);
  }

  private at({ parent, node, step, order }: Place): Fields {
    if (parent === undefined) return this.fields;
    const outer = this.at(parent);
    // Without its factory's params, no field of a bean can be checked.
    if (order === OF_FACTORY) return outer !== false;
    return step === undefined ? (node?.steps ?? []).reduce(under, outer) : under(outer, step);
  }
}

/** The steps of each name that is read right inside these params. */
function namesIn(params: readonly Definition[]): (readonly string[])[] {
  const readers = new Set(params);
  for (const param of readers) for (const standIn of standInsOf(param)) readers.add(standIn);
  return [...readers].filter(isBean).flatMap((bean) => levelOf(bean).map(({ steps }) => steps));
}

/** Throws for a field that the schema lacks, since checking it would always pass. */
function checkDeclared(root: Definition, field: string, steps: readonly string[]): void {
  for (let known = steps.length; known >= 0; known--) {
    const { params } = reach(root, steps.slice(0, known));
    if (params.length === 0) continue;
    const rest = steps.slice(known);
    const names = namesIn(params);
    // It may be the start of dotted names, as `address` is of `address.city`.
    if (rest.length === 0 || names.some((name) => rest.every((step, at) => step === name[at]))) return;
    const meant = suggestion(fieldName(rest), names.map(fieldName));
    throw new SchemaError(`"only" names ${JSON.stringify(field)}, which is no field of the schema.${meant}`);
  }
}

function hasAttribute(param: Definition, steps: readonly string[]): boolean {
  const [step, ...rest] = steps;
  if (step === undefined || containerOf(param)?.isOpen) return true;
  if (isBean(param)) {
    const { members, attributes } = param.type;
    return readsOf(attributes, steps).some((read) =>
      hasAttribute(members[read.member]?.definition ?? param, read.rest),
    );
  }
  const inPlace = standInsOf(param).some((standIn) => hasAttribute(standIn, steps));
  return inPlace || childrenAt(param, step).some((child) => hasAttribute(child, rest));
}

/** The same for a built object, whose fields are its attributes. */
function checkAttribute(root: Definition, field: string, steps: readonly string[]): void {
  if (hasAttribute(root, steps)) return;
  throw new SchemaError(`"only" names ${JSON.stringify(field)}, which is no attribute of the schema's value.`);
}

/** Binds as `walker` does, and checks only these fields. */
export function selecting(walker: Starter, only: readonly string[], read: ReadMode | undefined): Starter {
  const check = read?.isBuilt ? checkAttribute : checkDeclared;
  const paths = only.map((field) => (field === "" ? [] : stepsOf(field)));
  const fields = fieldsOf(paths);
  return {
    startOf(root) {
      paths.forEach((steps, position) => check(root, only[position] ?? "", steps));
      const start = walker.startOf(root);
      return (input, run) => {
        run.selection = new SelectedFields(fields);
        return start(input, run);
      };
    },
  };
}
