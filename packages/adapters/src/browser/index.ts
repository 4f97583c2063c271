export { enhance, type EnhanceOptions } from "./enhance.ts";
