/** The types of number beside `int`. */
export { bigint } from "../types/number/bigint.ts";
export { decimal } from "../types/number/decimal.ts";
export { number } from "../types/number/number.ts";
