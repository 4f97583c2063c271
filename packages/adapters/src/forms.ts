export { fieldErrors } from "./forms/field-errors.ts";
export { inputAttributes, type InputAttributes } from "./forms/input-attributes.ts";
export { toParams } from "./forms/to-params.ts";
