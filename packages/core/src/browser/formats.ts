/** The types of text that the package `validator` checks. */
export { email } from "../types/text/email.ts";
export { ip } from "../types/text/ip.ts";
export { url } from "../types/text/url.ts";
export { uuid } from "../types/text/uuid.ts";
