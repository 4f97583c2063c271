/** Tells the input's readers what a schema expects, so that each flat key goes straight to a slot. */
import { OPEN, TOP_LEVEL, type Shape } from "../input/branch.ts";
import { FlatReader } from "../input/flat.ts";
import { indexOf } from "../model/key-path.ts";
import {
  isBean,
  isInline,
  levelOf,
  resolved,
  type BeanForm,
  type Definition,
  type Form,
  type Member,
} from "../model/definition.ts";

type Name = readonly [steps: readonly string[], definition: Definition];

/** One step that a bean declares. */
export interface Declared {
  readonly slot: number;
  /** The params whose names end here. */
  readonly params: readonly Definition[];
  /** The names that go on from here, as `address.city` does from `address`. */
  readonly group: Level | undefined;
}

/** The names that are read at one level of the input. */
export class Level implements Shape {
  readonly size: number;
  readonly declared = new Map<string, Declared>();
  private readonly steps: string[];

  constructor(names: readonly Name[]) {
    const byStep = new Map<string, Name[]>();
    for (const [[step = "", ...rest], definition] of names)
      byStep.set(step, [...(byStep.get(step) ?? []), [rest, definition]]);
    for (const [step, under] of byStep) {
      const longer = under.filter(([rest]) => rest.length > 0);
      const params = under.filter(([rest]) => rest.length === 0).map(([, definition]) => definition);
      this.declared.set(step, {
        slot: this.declared.size,
        params,
        group: longer.length > 0 ? new Level(longer) : undefined,
      });
    }
    this.steps = [...byStep.keys()];
    this.size = byStep.size;
  }

  slotOf(step: string): number {
    return this.declared.get(step)?.slot ?? -1;
  }

  stepOf(slot: number): string {
    return this.steps[slot] ?? "";
  }

  inner(step: string): Shape | undefined {
    const declared = this.declared.get(step);
    if (declared === undefined) return undefined;
    const [param, ...others] = declared.params;
    if (param === undefined) return declared.group;
    return others.length > 0 || declared.group ? OPEN : shapeOf(param);
  }

  spellings(step: string): readonly string[] | undefined {
    const matches = this.steps.filter((declared) => declared.toLowerCase() === step);
    return matches.length > 0 ? matches : undefined;
  }
}

const levels = new WeakMap<BeanForm, Level>();

/** The names that a bean reads: its own, its factory's and its inline beans'. */
export function levelFor(bean: Definition<BeanForm>): Level {
  let level = levels.get(bean.form);
  if (level === undefined) {
    level = new Level(levelOf(bean).map(({ steps, definition }) => [steps, definition]));
    levels.set(bean.form, level);
  }
  return level;
}

const collections = new WeakMap<Form, Shape>();

function shapeOf(given: Definition): Shape {
  const definition = resolved(given);
  const { form } = definition;
  if (isBean(definition)) return levelFor(definition);
  if (form.kind === "json") return shapeOf(form.inner);
  if (form.kind !== "list" && form.kind !== "map") return OPEN;
  const shape = collections.get(form) ?? {
    size: 0,
    slotOf: form.kind === "list" ? indexOf : OPEN.slotOf,
    stepOf: String,
    inner: () => shapeOf(form.kind === "list" ? form.item : form.value),
  };
  collections.set(form, shape);
  return shape;
}

/** Whether a bean reports undeclared keys. An inline bean shares its level, so its word counts too. */
export function rejectsUnknown(bean: Definition<BeanForm>, inherited: BeanForm["unknown"]): boolean {
  const holders = levelOf(bean).flatMap((member) => member.holders);
  return (bean.form.unknown ?? inherited) === "reject" || holders.some(({ form }) => form.unknown === "reject");
}

/** The flat keys of a bean's members, spelled with dots, unless some member has none. */
export function directNamesOf({ members }: BeanForm): ReadonlySet<string> | undefined {
  const hasKey = ({ steps, definition }: Member): boolean =>
    !isInline(definition) && steps.every((step) => /^[^.[\]]+$/.test(step));
  return members.length > 0 && members.every(hasKey) ? new Set(members.map(({ steps }) => steps.join("."))) : undefined;
}

/** Where no key can lead anywhere, a dot or a bracket is just a character. */
export function takesKeysLiterally({ form }: Definition): boolean {
  return form.kind === "any" || (form.kind === "map" && resolved(form.value).form.kind === "scalar");
}

/** Reads the top-level keys of an input that is sent for `given` as a whole. */
export function readerFor(given: Definition, inherited?: BeanForm["unknown"]): FlatReader {
  const definition = resolved(given);
  const { form } = definition;
  if (form.kind === "json") return readerFor(form.inner, inherited);
  const shape = shapeOf(definition);
  return new FlatReader({
    shape: shape === OPEN ? TOP_LEVEL : shape,
    keepsUnknown: isBean(definition) && rejectsUnknown(definition, inherited),
    names: isBean(definition) ? directNamesOf(definition.form) : undefined,
    literal: takesKeysLiterally(definition),
  });
}
