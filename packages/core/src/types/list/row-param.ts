/** The param of a list's rows that an option names: `matchBy: "id"` or `unique: "sku"`. */
import { containerOf, isBean, resolved, type BeanType, type Definition, type Member } from "../../model/definition.ts";
import { suggestion } from "../../model/options.ts";
import { SchemaError } from "../../model/schema-error.ts";
import type { Node } from "../../runtime/node.ts";

/** A list's row, and one of its params with its position. */
export interface RowParam {
  readonly row: Definition<BeanType>;
  readonly member: Member;
  readonly order: number;
}

function rowParamOf(item: Definition, option: string, name: string): RowParam {
  const row = resolved(item);
  if (!isBean(row))
    throw new SchemaError(`p.list: "${option}" needs rows that are a bean, as in p.list(bean({ ${name}: … }), …).`);
  const order = row.type.members.findIndex((member) => member.name === name);
  const member = row.type.members[order];
  if (member) return { row, member, order };
  const meant = suggestion(
    name,
    row.type.members.map((other) => other.name),
  );
  throw new SchemaError(`p.list: "${option}" names a param of the rows, but they have no param "${name}".${meant}`);
}

/** That param where it stands, in the list whose item is `item`. */
export function memberNodeOf(item: Node, { order }: RowParam): Node {
  // The param was found in this very bean.
  return (item.actual() as Node<BeanType>).members()[order] as Node;
}

/** The param of `unique: "sku"`. */
export function uniqueParamOf(item: Definition, name: string): RowParam {
  const param = rowParamOf(item, "unique", name);
  if (param.row.options.transform === undefined) return param;
  throw new SchemaError(
    `p.list: "unique" cannot find "${name}" in rows that have a "transform". Move that to the list.`,
  );
}

/** The param of `matchBy: "id"`. */
export function keyParamOf(item: Definition, name: string): RowParam {
  const param = rowParamOf(item, "matchBy", name);
  const { type, options } = resolved(param.member.definition);
  if (param.row.type.factory)
    throw new SchemaError(`p.list: "matchBy" finds each row in the stored list. Remove their "factory".`);
  if (param.row.type.unknown === "keep")
    throw new SchemaError(`p.list: "matchBy" writes each row into a stored one. Remove their unknown: "keep".`);
  if (param.member.when)
    throw new SchemaError(`p.list: the key "${name}" of "matchBy" is always read. Put its "when" on the list.`);
  if (type.kind !== "scalar")
    throw new SchemaError(
      `p.list: the key "${name}" of "matchBy" must be a single value, such as p.int() or p.uuid().`,
    );
  if (options.default !== undefined)
    throw new SchemaError(`p.list: the key "${name}" of "matchBy" takes no "default": a row without a key is new.`);
  if (options.onInvalid)
    throw new SchemaError(
      'p.list: with "onInvalid", a bad key for "matchBy" would name another row. Remove that option.',
    );
  return param;
}

/** Finds a param now, so that a mistake shows where the list is made, or else when a `p.lazy` row is first used. */
export function lookedUp(item: Definition, find: () => RowParam): () => RowParam {
  let param = containerOf(item)?.target ? undefined : find();
  return () => (param ??= find());
}
