/** The types of text in a well-known format, beside `email`. */
export { ip } from "../types/text/ip.ts";
export { url } from "../types/text/url.ts";
export { uuid } from "../types/text/uuid.ts";
