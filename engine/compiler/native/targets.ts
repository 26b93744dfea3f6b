/** The instruction sets that C is generated for. Each defines the same macros, on the vector `V` and the mask `M`. */
import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../../../core/input/input-error.js";

export interface Target {
  readonly lanes: number;
  /** What the processor must have, by Linux's names. Each is also a flag of the compiler's. */
  readonly features: readonly string[];
  readonly prelude: string;
}

/**
 * Macros, each as gcc's own function and as Intel's. gcc takes much longer over the header that wraps its own, but clang's
 * change between its versions.
 */
function x86(macros: Record<string, readonly [string, string]>): string {
  const defined = (form: number): string =>
    Object.entries(macros)
      .map(([name, forms]) => `#define ${name} ${forms[form]}\n`)
      .join("");
  return `\n#ifdef __clang__\n#include <immintrin.h>\n${defined(1)}#else\n${defined(0).replaceAll("@", "__builtin_ia32_")}#endif`;
}

/** As in WebAssembly, min and max pass on a NaN only from their first argument. */
const avx = (bits: "" | "256"): string =>
  x86({
    "SQRT(a)": [`@sqrtpd${bits}(a)`, `_mm${bits}_sqrt_pd(a)`],
    "FMA(a, b, c)": [`@vfmaddpd${bits}(a, b, c)`, `_mm${bits}_fmadd_pd(a, b, c)`],
    "MIN(a, b)": [`@minpd${bits}(b, a)`, `_mm${bits}_min_pd(b, a)`],
    "MAX(a, b)": [`@maxpd${bits}(b, a)`, `_mm${bits}_max_pd(b, a)`],
    "SELECT(m, a, b)": [`@blendvpd${bits}(b, a, (V)(m))`, `_mm${bits}_blendv_pd(b, a, (V)(m))`],
    "ANY(m)": [`@movmskpd${bits}((V)(m))`, `_mm${bits}_movemask_pd((V)(m))`],
  });

const comparison = (code: number): [string, string] => [
  `@cmppd512_mask(a, b, ${code}, -1, 4)`,
  `_mm512_cmp_pd_mask(a, b, ${code})`,
];

/** gcc's functions end with a mask of every lane, and 4 for the usual rounding. */
const AVX512 = x86({
  "SQRT(a)": ["@sqrtpd512_mask(a, (V){0}, -1, 4)", "_mm512_sqrt_pd(a)"],
  "FMA(a, b, c)": ["@vfmaddpd512_mask(a, b, c, -1, 4)", "_mm512_fmadd_pd(a, b, c)"],
  "MIN(a, b)": ["@minpd512_mask(b, a, (V){0}, -1, 4)", "_mm512_min_pd(b, a)"],
  "MAX(a, b)": ["@maxpd512_mask(b, a, (V){0}, -1, 4)", "_mm512_max_pd(b, a)"],
  "SELECT(m, a, b)": ["@blendmpd_512_mask(b, a, m)", "_mm512_mask_blend_pd(m, b, a)"],
  "LOOKUP(table, index)": [
    "@gatherdiv8df((V){0}, table, (I)(index), -1, 8)",
    "_mm512_i64gather_pd((__m512i)(index), table, 8)",
  ],
  ...{ "LT(a, b)": comparison(0x11), "LE(a, b)": comparison(0x12), "EQ(a, b)": comparison(0) },
});

const VECTOR_MASKS = `
#define M I
#define LT(a, b) ((M)((a) < (b)))
#define LE(a, b) ((M)((a) <= (b)))
#define EQ(a, b) ((M)((a) == (b)))
#define NO ((M){0})
#define SELECT_MASK(m, a, b) (((m) & (a)) | (~(m) & (b)))`;

/** The widest first. */
export const TARGETS = {
  avx512: {
    lanes: 8,
    features: ["avx512f", "avx512dq", "fma"],
    prelude: `${AVX512}
#define M unsigned char
#define NO ((M)0)
#define SELECT_MASK(m, a, b) ((M)(((m) & (a)) | (~(m) & (b))))
#define ANY(m) ((M)(m) != 0)`,
  },
  avx2: { lanes: 4, features: ["avx2", "fma"], prelude: avx("256") + VECTOR_MASKS },
  /** For a reactor, which has one state, and so gains nothing from more lanes but traffic with memory. */
  avx128: { lanes: 2, features: ["avx2", "fma"], prelude: avx("") + VECTOR_MASKS },
  /** The compiler's own vector types, which become NEON or SSE2. */
  portable: {
    lanes: 2,
    features: [],
    prelude: `${VECTOR_MASKS}
#define SELECT(m, a, b) ((V)SELECT_MASK(m, (I)(a), (I)(b)))
#define ANY(m) ((m)[0] | (m)[1])
#define MIN(a, b) SELECT(LT(b, a), b, a)
#define MAX(a, b) SELECT(LT(a, b), b, a)
#ifdef __aarch64__
#include <arm_neon.h>
#define SQRT(a) ((V)vsqrtq_f64((float64x2_t)(a)))
#define FMA(a, b, c) ((V)vfmaq_f64((float64x2_t)(c), (float64x2_t)(a), (float64x2_t)(b)))
#else
#define SQRT(a) ((V){__builtin_sqrt((a)[0]), __builtin_sqrt((a)[1])})
#define FMA(a, b, c) ((a) * (b) + (c))
#endif`,
  },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

/** Only the start of the file is read, because Linux takes a while to describe every core. */
function processorFeatures(): string[] {
  try {
    const [file, start] = [openSync("/proc/cpuinfo", "r"), Buffer.alloc(4096)];
    readSync(file, start);
    closeSync(file);
    return /^flags\s*:(.*)/m.exec(start.toString())?.[1].split(" ") ?? [];
  } catch {
    return [];
  }
}

/** Those that this processor can run, the widest first. */
export function hostTargets(): TargetName[] {
  const present = processorFeatures();
  const runs = (name: TargetName): boolean => TARGETS[name].features.every((feature) => present.includes(feature));
  return (Object.keys(TARGETS) as TargetName[]).filter(runs);
}

/** The widest, unless `JACKDAW_VECTORS` names another. */
export function chosenTarget(): TargetName {
  const [names, asked] = [hostTargets(), process.env.JACKDAW_VECTORS];
  const name = asked ? names.find((one) => one === asked.toLowerCase()) : names[0];
  if (name) return name;
  throw new InputError(
    `JACKDAW_VECTORS cannot be '${asked}' on this processor. Unset it, or use ${names.join(" or ")}.`,
  );
}
