/** What the call option `read` changes. Every node inherits its mode from the root, so each mode has binders of its own. */
import { isUntouched } from "../input/sent.ts";
import type { Read } from "../model/condition.ts";
import type { BeanType, Definition } from "../model/definition.ts";
import type { Step } from "../model/key-path.ts";

/** Gives what a param reads in the place of what was sent for it. */
export type Receive = (sent: unknown) => unknown;

/** One way to read input. A call without `read` has none. */
export interface ReadMode {
  readonly name: string;
  /** Each value comes in its own type and shape: there are no flat keys, no repeats, and no blanks that mean "nothing". */
  readonly isTyped?: boolean;
  /** The input is a value already, so nothing is parsed or filled in. */
  readonly isBuilt?: boolean;
  /** The value goes to a client, so it must hold nothing that is not declared. */
  readonly isSentOn?: boolean;
  /** The param to bind in the place of the one that was written. */
  adapt?(written: Definition): Definition;
  receiverFor?(param: Definition): Receive | undefined;
  /** Whether nothing was filled in in a row or a section. It looks `depth` levels down at most. */
  isUntouched?(param: Definition, sent: unknown, depth: number): boolean;
  /** Whether the input cannot show what a condition reads of a bean, as a built object has no transient param. */
  readonly lacks?: (bean: BeanType, read: Read) => boolean;
  /** The path that errors have for a name that the application's code gives in a bean. */
  pathFor?(bean: Definition, steps: readonly Step[]): readonly Step[];
}

/** Text from a form or a URL, which another parser may have nested: its arrays hold a form's rows too. */
export const PARSED_FORM: ReadMode = {
  name: "parsed form",
  isUntouched: (_param, sent, depth) => isUntouched(sent, depth),
};
