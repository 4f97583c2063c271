/** Tells the input's readers what a schema expects, so that each flat key goes straight to a slot. */
import { OPEN, TOP_LEVEL, type Shape } from "../input/branch.ts";
import { FlatReader } from "../input/flat.ts";
import { FormReader } from "../input/form-reader.ts";
import {
  containerOf,
  inlineBeansOf,
  isBean,
  resolved,
  type BeanType,
  type Container,
  type Definition,
  type Member,
} from "../model/definition.ts";
import { indexOf } from "../model/key-path.ts";
import { levelOf } from "../model/level.ts";
import { once } from "../model/once.ts";
import { childrenAt, entryParamsOf, itemParamsOf, visit } from "../model/visit.ts";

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

  /** `keepsUnknown` says that what lies under an undeclared step is read too. */
  constructor(
    names: readonly Name[],
    private readonly keepsUnknown = false,
  ) {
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
    if (declared === undefined) return this.keepsUnknown ? OPEN : undefined;
    const [param, ...others] = declared.params;
    if (param === undefined) return declared.group;
    return others.length > 0 || declared.group ? OPEN : shapeOf(param);
  }

  spellings(step: string): readonly string[] | undefined {
    const matches = this.steps.filter((declared) => declared.toLowerCase() === step);
    return matches.length > 0 ? matches : undefined;
  }
}

const levels = new WeakMap<BeanType, Level>();

/** The names that a bean reads: its own, its factory's and its inline beans'. */
export function levelFor(bean: Definition<BeanType>): Level {
  let level = levels.get(bean.type);
  if (level === undefined) {
    level = new Level(
      levelOf(bean).map(({ steps, definition }) => [steps, definition]),
      bean.type.unknown === "keep",
    );
    levels.set(bean.type, level);
  }
  return level;
}

/** Items have a slot for each index. A map's entries are kept by name. */
const shapeOfContainer = once((type: Container): Shape => {
  if (type.encoded) return shapeOf(type.encoded.definition);
  const items = itemParamsOf({ type });
  const [child, ...others] = [...items, ...entryParamsOf({ type })];
  if (child === undefined) return OPEN;
  return {
    size: 0,
    slotOf: items.length > 0 ? indexOf : OPEN.slotOf,
    stepOf: String,
    inner(step) {
      const param = others.length === 0 ? child : childrenAt({ type }, step)[0];
      return param ? shapeOf(param) : OPEN;
    },
  };
});

function shapeOf(definition: Definition): Shape {
  return visit<Shape>(resolved(definition), {
    scalar: () => OPEN,
    bean: levelFor,
    container: ({ type }) => shapeOfContainer(type),
  });
}

/** Whether a bean reports undeclared keys. It does if any of its inline beans says `unknown: "reject"`. */
export function rejectsUnknown(bean: Definition<BeanType>, inherited: BeanType["unknown"]): boolean {
  const holders = levelOf(bean).flatMap((member) => member.holders);
  return (bean.type.unknown ?? inherited) === "reject" || holders.some(({ type }) => type.unknown === "reject");
}

/** The flat keys of a bean's members, spelled with dots, unless some member has none. */
export function directNamesOf({ members, unknown }: BeanType): ReadonlySet<string> | undefined {
  const hasKey = ({ steps, definition }: Member): boolean =>
    unknown !== "keep" && inlineBeansOf(definition).length === 0 && steps.every((step) => /^[^.[\]]+$/.test(step));
  return members.length > 0 && members.every(hasKey) ? new Set(members.map(({ steps }) => steps.join("."))) : undefined;
}

/** Whether `a.b` is one key, as it is for a root map of single values, where nothing lies under a key. */
export function takesKeysLiterally(definition: Definition): boolean {
  const holdsScalars = entryParamsOf(definition).some((value) => resolved(value).type.kind === "scalar");
  const { isOpen = false, structure } = containerOf(definition) ?? {};
  return holdsScalars || (isOpen && structure === undefined);
}

/** Whether it is a map of lists of single values, whose keys can have an index after them, but no other step. */
function holdsPlainLists(definition: Definition): boolean {
  const items = entryParamsOf(definition).flatMap((value) => itemParamsOf(resolved(value)));
  return items.length > 0 && items.every((item) => resolved(item).type.kind === "scalar");
}

/** Reads the top-level keys of an input that is sent for `given` as a whole. */
export function readerFor(given: Definition, inherited?: BeanType["unknown"]): FlatReader {
  const definition = resolved(given);
  const encoded = containerOf(definition)?.encoded;
  if (encoded) return readerFor(encoded.definition, inherited);
  const shape = shapeOf(definition);
  return new (containerOf(definition)?.structure ? FormReader : FlatReader)({
    shape: shape === OPEN ? TOP_LEVEL : shape,
    keepsUnknown: isBean(definition) && rejectsUnknown(definition, inherited),
    names: isBean(definition) ? directNamesOf(definition.type) : undefined,
    literal: takesKeysLiterally(definition),
    onlyIndexes: holdsPlainLists(definition),
  });
}
