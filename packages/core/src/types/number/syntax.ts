/** The most digits that a `bigint` or a `decimal` may have, since arithmetic on them costs more than linear time. */
export const MAX_DIGITS = 1000;

/** A sign and digits. "1.000" is a thousand to a German reader, so an integer takes no fraction, not even a zero one. */
export const INTEGER = /^[+-]?[0-9]+$/;

/** A sign, digits with a point, and an exponent. */
export const DECIMAL = /^[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?$/;
