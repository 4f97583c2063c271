// jexl ships no types, and its parser is not public API: that is why its version is pinned.
declare module "jexl/dist/parser/Parser.js" {
  export default class Parser {
    constructor(grammar: { elements: Record<string, { precedence: number }> });
    addToken(token: { type: string; value: unknown; raw: string }): unknown;
    complete(): unknown;
  }
}
