import { limitsOf, type Limits } from "../input/limits.ts";
import { listOfCatalogues } from "../messages/catalogues.ts";
import type { Language } from "../messages/wording.ts";
import type { Injector } from "../model/definition.ts";
import type { Locals } from "../model/param-options.ts";
import type { AnyOptions, Fields, Options, ReadOption, TypeValidators } from "./call-options.ts";

/** The options of a call, with every default filled in. */
export interface Settings extends Language {
  readonly limits: Limits;
  readonly locals: Locals;
  readonly container: Injector | undefined;
  readonly partial: boolean;
  readonly read: ReadOption | undefined;
  readonly allErrors: boolean;
  readonly now: Options["now"];
  readonly compile: boolean;
  readonly write: boolean;
  readonly only: Fields;
  readonly typeValidators: TypeValidators | undefined;
  readonly concurrency: number | undefined;
}

const NO_LOCALS: Locals = Object.freeze({});

/** Fills in the default of each option that is not given. */
export function settingsOf(options: AnyOptions): Settings {
  return {
    locale: options.locale ?? "en",
    catalogues: listOfCatalogues(options.catalogues),
    translate: options.translate,
    limits: limitsOf(options.limits),
    locals: options.locals ?? NO_LOCALS,
    container: options.container,
    partial: options.partial ?? false,
    read: options.read,
    allErrors: options.allErrors ?? false,
    now: options.now,
    compile: options.compile ?? true,
    write: options.only === undefined && (options.write ?? true),
    only: options.only,
    typeValidators: options.typeValidators,
    concurrency: options.concurrency,
  };
}

/** The settings of a call with no options. */
export const DEFAULT_SETTINGS: Settings = /* @__PURE__ */ settingsOf({});
