/** A mistake in an expression. The message quotes the expression, then gives the cause and the likely fix. */
export class ExpressionError extends SyntaxError {
  override readonly name = "ExpressionError";

  constructor(text: string, problem: string, options?: ErrorOptions) {
    super(`In the expression \`${text}\`: ${problem}`, options);
  }
}
