//! Tests of integers and rationals against `num-bigint` and `num-rational`.
