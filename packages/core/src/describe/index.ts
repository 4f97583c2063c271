export { standardJsonSchema } from "./json-schema.ts";
