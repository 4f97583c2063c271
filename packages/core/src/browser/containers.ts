/** The containers beside `bean` and `list`. */
export { any } from "../types/any/any.ts";
export { firstOf } from "../types/first-of/first-of.ts";
export { json } from "../types/json/json.ts";
export { lazy } from "../types/lazy/lazy.ts";
export { map } from "../types/map/map.ts";
export { tuple } from "../types/tuple/tuple.ts";
export { union } from "../types/union/union.ts";
