/** The builders of the main entry point that are not on `p`. */
import type { BeanBuilder } from "../model/bean-inference.ts";
import { bean as beanWith } from "../types/bean/bean.ts";
import { factory as factoryWith, inject as injectWith } from "../types/bean/factory.ts";
import type { FactoryBuilder, InjectBuilder } from "../types/bean/factory.ts";
import { defineType as defineTypeWith } from "../types/custom.ts";
import type { TypeBuilder } from "../types/custom.ts";
import { wiring } from "./p.ts";

/**
 * A schema for an object. Each key of `params` is a name that the client sends.
 * @example bean({ name: p.string({ mandatory: true }), "address.city": p.string() })
 */
export const bean: BeanBuilder = beanWith(wiring);

/**
 * Loads the object that a bean populates. Its params are read beside the bean's own and are not
 * written to the object. `null` or `undefined` from `load` is `bean.not.found`.
 * @example bean({ name: p.string() }, { factory: factory({ id: p.int({ mandatory: true }) }, ({ id }) => users.get(id)) })
 */
export const factory: FactoryBuilder = factoryWith(wiring);

/** A factory that asks the call's `container` for the object called `name`. */
export const inject: InjectBuilder = injectWith(wiring);

/** A builder like those on `p`, for a type that is read from text. */
export const defineType: TypeBuilder = defineTypeWith(wiring);
