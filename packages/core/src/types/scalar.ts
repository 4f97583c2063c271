import type { Builder, BuilderOf } from "../model/inference.ts";
import type { Scalar } from "../model/scalar.ts";
import { defineParam, type ParamType, type Wired, type Wiring } from "./param.ts";

/**
 * A type that holds a single value. Write `options` as a getter if it has a call or a spread, which a bundler takes
 * for a side effect: it would keep the type in a page that never uses it.
 */
export interface ScalarType<Value, Options> extends Omit<ParamType<Options>, "build" | "methods"> {
  /** Runs where the param is defined, on checked options, and throws `SchemaError` if they conflict. */
  define(options: Options, owner: string, wiring: Wiring): Omit<Scalar<Value>, "kind">;
}

/** The builder of a scalar type's params, as found on `p` once it has its wiring. */
export function scalar<Value, Options, AlwaysSet extends boolean = false, Json = unknown>(
  type: ScalarType<Value, Options>,
): Wired<unknown extends Json ? Builder<Value, Options, AlwaysSet> : BuilderOf<Value, Options, Json>> {
  const paramType: ParamType<Options> = {
    ...type,
    build: (options, owner, wiring) => ({ kind: "scalar", ...type.define(options, owner, wiring) }),
  };
  // The two signatures differ only in what they tell the compiler.
  return (wiring) => ((options: unknown): unknown => defineParam(wiring, paramType, options)) as never;
}
