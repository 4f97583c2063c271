/** The signatures of `validate`, `parse` and the other calls. */
import type { ValueAsRead } from "../model/copy-inference.ts";
import type { Schema } from "../model/inference.ts";
import type { Parsed, ResultOf } from "../model/result.ts";
import type { Fields, OnlyOption, Options, ReadOption, ReadsOption, WriteOption } from "../runtime/call-options.ts";
import type { RowIndex, Rows } from "../runtime/each.ts";

/** The options of a call, with `partial`, `write` and `read` as types, since they change the result's. */
export type CallOptions<
  IsPartial extends boolean,
  Writes extends boolean = true,
  Read extends ReadOption | undefined = Options["read"],
> = Omit<Options, "read"> & ReadsOption<Read> & WriteOption<Writes> & { readonly partial?: IsPartial };

/** The calls. The type parameters are their `partial`, `write` and `read`, where a call does not say. */
export interface Calls<
  ByDefault extends boolean = false,
  WritesByDefault extends boolean = true,
  ReadByDefault extends ReadOption | undefined = Options["read"],
> {
  /** Binds input to a schema. It gives the value or the errors, and never throws because of the input. */
  validate<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>;
  /** The same in a promise, for a schema whose validators, transforms or factories are async. */
  validateAsync<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Promise<
    ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>
  >;
  /** Binds each of many rows, and gives their results in order. It holds at most `concurrency` rows at a time. */
  validateEach<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    rows: Rows,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): AsyncIterableIterator<
    ResultOf<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>> &
      RowIndex
  >;
  /** Gives the value, or throws a `ValidationException` that holds the errors. */
  parse<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Parsed<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>;
  /** The same in a promise, for a schema whose validators, transforms or factories are async. */
  parseAsync<
    Of extends Schema,
    IsPartial extends boolean = ByDefault,
    Writes extends boolean = WritesByDefault,
    Only extends Fields = undefined,
    Read extends ReadOption | undefined = ReadByDefault,
  >(
    this: void,
    input: unknown,
    schema: Of,
    options?: CallOptions<IsPartial, Writes, Read> & OnlyOption<Only>,
  ): Promise<
    Parsed<ValueAsRead<Of, NoInfer<IsPartial>, NoInfer<Read>>, NoInfer<Only extends undefined ? Writes : false>>
  >;
}

/** The signature of `configure`. */
export type Configure = <
  IsPartial extends boolean = false,
  Writes extends boolean = true,
  Read extends ReadOption | undefined = Options["read"],
>(
  options: CallOptions<IsPartial, Writes, Read>,
) => Calls<NoInfer<IsPartial>, NoInfer<Writes>, NoInfer<"value" extends Read ? Read : Options["read"]>>;
