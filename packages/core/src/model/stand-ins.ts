/** Marks among the options of a browser's copy, which lacks the stored object that the server has in a partial call. */
import { brand } from "./brand.ts";

/** The param's `when` is false for what a partial call has not sent, and does not make that mandatory. */
export const ASKS_FOR_NOTHING: symbol = /* @__PURE__ */ brand("asksForNothing");

/** The list has `matchBy` on the server, where a partial call reaches into its rows. Here such a call skips them. */
export const HAS_STORED_ROWS: symbol = /* @__PURE__ */ brand("hasStoredRows");
