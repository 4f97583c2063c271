/** What the adapters use of the core beside its public API. None of it is exported to users. */
export { brand } from "./brand.ts";
export * from "./bridging.ts";
export { callOptionChecks, mergeOptions } from "./call-options.ts";
export * from "./describe/index.ts";
export { bindInput, errorFor, errorsOf } from "./embedding.ts";
export type { Bound } from "./engine/call.ts";
export { attributeOf } from "./engine/entity/nesting.ts";
export { takesKeysLiterally } from "./engine/shapes.ts";
export { fieldName, splitKey, stepsOf } from "./input/key-path.ts";
export { limitExceeded, limitsOf } from "./input/limits.ts";
export { refused } from "./input/sent.ts";
export { localesOf } from "./messages/catalogues.ts";
export { failure, type Failure, type MessageParams } from "./messages/failure.ts";
export { ownStatus } from "./messages/field-error.ts";
export * from "./schema/definition.ts";
export * from "./schema/options.ts";
export { everyParam, paramsAt, reach, sourcesRead } from "./schema/reach.ts";
export { fileTooBig } from "./types/file/file.ts";
