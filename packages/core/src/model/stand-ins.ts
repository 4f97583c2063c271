/** Marks that only the params of a browser's copy have. In a partial call the server sees stored values, and the copy does not. */
import { brand } from "./brand.ts";

/** If the param's `when` reads a field that a partial call did not send, the param is skipped. Otherwise that field would be mandatory. */
export const ASKS_FOR_NOTHING: symbol = /* @__PURE__ */ brand("asksForNothing");

/** The list has `matchBy` on the server, where its rows may be partial. So in a partial call the copy does not check them. */
export const HAS_STORED_ROWS: symbol = /* @__PURE__ */ brand("hasStoredRows");
