import { IS_COPY } from "../model/build.ts";
import { isRecord } from "../model/values.ts";
import { FlatReader } from "./flat.ts";
import type { Limits } from "./limits.ts";
import { isUrlencoded } from "./urlencoded.ts";

/** Reads the keys of a form, and leaves an object as it is, for a param that must tell the two apart. */
export class FormReader extends FlatReader {
  override read(input: unknown, limits: Limits): unknown {
    return !IS_COPY && isRecord(input) && !isUrlencoded(input) ? input : super.read(input, limits);
  }
}
