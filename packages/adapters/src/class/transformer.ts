/** Reads what class-transformer's decorators say about turning plain input into a class. */
import { SchemaError } from "@parambind/core";
import type { Named } from "@parambind/core/internal";
import { Expose, TransformationType, type TypeMetadata } from "class-transformer";
import { defaultMetadataStorage as storage } from "class-transformer/cjs/storage.js";
import type { Class, Mode } from "./options.ts";

const TO_CLASS = TransformationType.PLAIN_TO_CLASS;

/** One `@Transform`. `sent` is the object that holds the value. */
export type Transform = (value: unknown, sent: Named) => unknown;

/** What `@Expose`, `@Exclude`, `@Type` and `@Transform` say of one property. */
export interface Mapping {
  /** The name that the client sends. */
  readonly key: string;
  readonly isExcluded: boolean;
  /** It is transformed and written even when it is absent. */
  readonly isExposed: boolean;
  readonly type: TypeMetadata | undefined;
  readonly transforms: readonly Transform[];
}

let isStorageShared = false;

/** A bundler can give the decorators another build of class-transformer, whose metadata would go unseen. */
export function checkStorage(): void {
  if (isStorageShared) return;
  const Probe = class {
    probed?: unknown;
  };
  Expose()(Probe.prototype, "probed");
  isStorageShared = storage.getExposedProperties(Probe, TO_CLASS).length > 0;
  if (isStorageShared) return;
  throw new SchemaError(
    'fromClass: class-transformer is loaded twice. Make the bundler resolve it to "class-transformer/cjs/index.js", or leave it external.',
  );
}

function isInGroups(own: readonly string[] | undefined, { groups }: Mode): boolean {
  if (own === undefined) return true;
  return groups.length === 0 ? own.length === 0 : own.some((group) => groups.includes(group));
}

/** The properties that have an `@Expose` for input. */
export function exposedIn(type: Class): string[] {
  return storage.getExposedProperties(type, TO_CLASS);
}

/** What class-transformer's decorators say of a property. */
export function mappingOf(type: Class, name: string, mode: Mode): Mapping {
  const exposure = storage.findExposeMetadata(type, name)?.options;
  const isExposed = exposedIn(type).includes(name);
  const options = { groups: mode.groups.length > 0 ? mode.groups : undefined };
  return {
    key: (isExposed && exposure?.name) || name,
    isExcluded:
      storage.getExcludedProperties(type, TO_CLASS).includes(name) ||
      (storage.getStrategy(type) === "excludeAll" && !isExposed) ||
      !isInGroups(exposure?.groups, mode),
    isExposed,
    type: storage.findTypeMetadata(type, name),
    transforms: storage
      .findTransformMetadatas(type, name, TO_CLASS)
      .filter((transform) => isInGroups(transform.options?.groups, mode))
      .map(
        ({ transformFn }) =>
          (value, obj) =>
            transformFn({ value, key: name, obj, type: TO_CLASS, options }),
      ),
  };
}
