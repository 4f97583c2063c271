export { isHollow } from "../engine/bean/elsewhere.ts";
export type { Node } from "../engine/node.ts";
export type { JsonSchema } from "../schema/scalar.ts";
export { InputWriter } from "./input.ts";
export { rootOf, standardJsonSchema } from "./json-schema.ts";
export { allOf, annotated, anyOf } from "./keywords.ts";
export { outlined, type Outline } from "./outline.ts";
export { variantsOf } from "./writer.ts";
