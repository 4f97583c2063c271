export { isHollow } from "../features/requests/sources.ts";
export type { Node } from "../runtime/node.ts";
export type { JsonSchema } from "../model/scalar.ts";
export { InputWriter } from "./input.ts";
export { rootOf, standardJsonSchema } from "./json-schema.ts";
export { allOf, annotated, anyOf } from "./keywords.ts";
export { outlined, type Outline } from "./outline.ts";
export { variantsOf } from "./writer.ts";
