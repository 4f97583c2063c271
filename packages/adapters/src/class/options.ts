import { aBoolean, aString, checkOptions, listOf, oneOf, type OptionChecks } from "@parambind/core/internal";

/** The options of `fromClass` and `ParambindPipe`. */
export interface ClassOptions {
  /** Only the decorators of these groups apply, class-validator's and class-transformer's alike. */
  readonly groups?: readonly string[];
  /** `"reject"` makes each undeclared key an error, as `forbidNonWhitelisted` does. By default it is dropped. */
  readonly unknown?: "reject" | "ignore";
  /** Whether text becomes the number, boolean, date, enum or list that the decorators ask for. */
  readonly convert?: boolean;
}

/** A class that can be made without arguments. */
export type Class<Instance extends object = object> = new () => Instance;

/** What decides how a class's decorators are read. */
export interface Mode {
  readonly groups: string[];
  readonly convert: boolean;
}

const checks: OptionChecks<ClassOptions> = {
  groups: listOf(aString),
  unknown: oneOf("reject", "ignore"),
  convert: aBoolean,
};

/** Throws a `SchemaError` for an unknown option or a wrong value. */
export function checkClassOptions(owner: string, options: ClassOptions): void {
  checkOptions(owner, options, checks);
}

const modes = new Map<string, Mode>();

/** The mode of checked options. Equal options give the same object, under which work is remembered. */
export function modeOf({ groups = [], convert = true }: ClassOptions): Mode {
  const key = groups.length > 0 ? JSON.stringify([convert, groups]) : String(convert);
  let mode = modes.get(key);
  if (mode === undefined) modes.set(key, (mode = { groups: [...groups], convert }));
  return mode;
}

/** A table for each mode of what has been worked out about classes. */
export function tablesByMode<Entry>(): (mode: Mode) => WeakMap<Class, Entry> {
  const tables = new Map<Mode, WeakMap<Class, Entry>>();
  return (mode) => {
    let table = tables.get(mode);
    if (table === undefined) tables.set(mode, (table = new WeakMap()));
    return table;
  };
}
