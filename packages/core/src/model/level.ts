/** The params that share one level of the input. */
import { inlineBeansOf, isInline, type BeanType, type Definition, type Member } from "./definition.ts";

/** Stands for a bean's factory among the positions of its members. */
export const OF_FACTORY = -1;

/** A param that is read at some bean's level. */
export interface LevelMember extends Member {
  /** The beans that hold it, outermost first. */
  readonly holders: readonly Definition<BeanType>[];
  /** In each of those and in each inline union, the position of the next one, and at last of the param. */
  readonly positions: readonly number[];
}

function paramsFor(member: Member): LevelMember[] {
  if (isInline(member.definition)) return levelOf(member.definition);
  const variants = inlineBeansOf(member.definition);
  if (variants.length === 0) return [{ ...member, holders: [], positions: [] }];
  return variants.flatMap((variant, position) =>
    levelOf(variant).map((one) => ({ ...one, positions: [position, ...one.positions] })),
  );
}

/** Every param that is read at a bean's level: its factory's, its own, and those of its inline beans and unions. */
export function levelOf(bean: Definition<BeanType>): LevelMember[] {
  const { factory, members } = bean.type;
  const heldAt = (position: number, inner: readonly LevelMember[]): LevelMember[] =>
    inner.map((one) => ({ ...one, holders: [bean, ...one.holders], positions: [position, ...one.positions] }));
  return [
    ...heldAt(OF_FACTORY, factory ? levelOf(factory.params) : []),
    ...members.flatMap((member, position) => heldAt(position, paramsFor(member))),
  ];
}
