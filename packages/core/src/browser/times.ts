/** The types of dates and times. */
export { dateTime } from "../types/time/date-time.ts";
export { date } from "../types/time/date.ts";
export { time } from "../types/time/time.ts";
