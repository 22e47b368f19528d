/** 1 in the float32 build and 0 in the float64 one. Set by scripts/kernels.mjs. */
declare const SINGLE: i32;
