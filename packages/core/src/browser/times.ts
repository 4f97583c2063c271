/** The types that have a time of day. */
export { dateTime } from "../types/time/date-time.ts";
export { time } from "../types/time/time.ts";
