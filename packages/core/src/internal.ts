/** What the adapters use of the core beside its public API. None of it is exported to users. */
export {
  abandon,
  interpretCondition,
  isBytes,
  isDate,
  isMap,
  isPlain,
  isRegExp,
  isSet,
  isThenable,
  joined,
  js,
  Program,
  type Clock,
  type Code,
} from "@parambind/expressions/internal";
export { bindInput, errorFor, errorsOf } from "./api/embedding.ts";
export { wiring } from "./api/p.ts";
export { jexlFor, type Jexl } from "./browser/jexl.ts";
export { writeForPage, type Parsed, type ParsedCopy } from "./data/browser.ts";
export { notesOf } from "./data/notes.ts";
export { described } from "./describe/container.ts";
export { fits } from "./describe/fits.ts";
export { inlineUnionsOf, membersAtLevel } from "./describe/inline.ts";
export { inputOf, widestInput } from "./describe/input-attributes.ts";
export { InputWriter } from "./describe/input.ts";
export { standardJsonSchema } from "./describe/json-schema.ts";
export { allOf, annotated, anyOf, defined, notesOn } from "./describe/keywords.ts";
export { OutputWriter } from "./describe/output.ts";
export type { GroupPart, ItemsPart, Part, SinglePart } from "./describe/part.ts";
export { entriesIn, itemsIn } from "./describe/stored.ts";
export { isWithheld, unbind } from "./describe/unbind.ts";
export { unwritable } from "./describe/unwritable.ts";
export { checkDefinitions, type Writer } from "./describe/writer.ts";
export { expressionAmong } from "./features/conditions/parse.ts";
export { jsonMode } from "./features/reading/json.ts";
export { responseMode } from "./features/reading/value.ts";
export { sentFields } from "./features/requests/sent.ts";
export { dependsOnBody, isOutsideBody, sourcesOf, sourcesRead } from "./features/requests/sources.ts";
export { isBlob, isEmptyInput } from "./model/blob.ts";
export { hasEntries } from "./input/flat.ts";
export { isJsonText, valueOfJson, type JsonText } from "./input/json-text.ts";
export { keepsTextFor } from "./input/json.ts";
export { LongNumber } from "./input/long-number.ts";
export { DEFAULT_LIMITS, limitExceeded, limitsOf } from "./input/limits.ts";
export { refused, Refused } from "./input/sent.ts";
export { isSources } from "./input/sources.ts";
export { isUrlencoded } from "./input/urlencoded.ts";
export { fallbacksOf, listOfCatalogues, localesOf, type Catalogue } from "./messages/catalogues.ts";
export { english } from "./messages/english.ts";
export { englishForms } from "./messages/english-forms.ts";
export { ownStatus, statusOf } from "./messages/field-error.ts";
export { translated, type Wording } from "./messages/wording.ts";
export { brand, isBranded } from "./model/brand.ts";
export type { Condition } from "./model/condition.ts";
export type { GivenValue } from "./model/copy-inference.ts";
export { freshDefault } from "./model/default.ts";
export * from "./model/definition.ts";
export { failure, invalidFormat, type Failure, type MessageParams } from "./model/failure.ts";
export type { FormHints, HintedField, SchemaHints } from "./model/hints.ts";
export type { Inspect, Inspection, LateVerdict, Verdict, Violation } from "./model/inspection.ts";
export { fieldName, indexOf, shortened, stepsOf, type Step } from "./model/key-path.ts";
export { once } from "./model/once.ts";
export * from "./model/options.ts";
export { paramsAt, reach } from "./model/reach.ts";
export { passesRules } from "./model/rules.ts";
export type { HtmlAttributes, JsonSchema, Scalar } from "./model/scalar.ts";
export * from "./model/values.ts";
export * from "./model/visit.ts";
export { callOptionChecks, mergeOptions } from "./runtime/call-options.ts";
export type { ResultOf } from "./model/result.ts";
export type { Bound } from "./runtime/call.ts";
export { Node } from "./runtime/node.ts";
export type { ReadMode } from "./runtime/read-mode.ts";
export { takesKeysLiterally } from "./runtime/shapes.ts";
export { inspectedBean } from "./types/bean/bean.ts";
export { fileTooBig } from "./types/file/file.ts";
export { withHints } from "./types/param.ts";
export { scalar } from "./types/scalar.ts";
