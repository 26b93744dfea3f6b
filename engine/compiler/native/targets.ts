/** The instruction sets that C is generated for. Each defines the same macros, on the vector `V` and the mask `M`. */
import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "../../../gas/input/input-error.js";

export interface Target {
  readonly lanes: number;
  /** What the processor must have, by Linux's names. Each is also a flag of the compiler's. */
  readonly features: readonly string[];
  readonly prelude: string;
}

/** As in WebAssembly, min and max pass on a NaN only from their first argument. */
const x86 = (bits: number): string => `
#include <immintrin.h>
#define SQRT _mm${bits}_sqrt_pd
#define FMA _mm${bits}_fmadd_pd
#define MIN(a, b) _mm${bits}_min_pd(b, a)
#define MAX(a, b) _mm${bits}_max_pd(b, a)`;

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
    prelude: `${x86(512)}
#define M __mmask8
#define LT(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define LE(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ)
#define EQ(a, b) _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ)
#define NO ((M)0)
#define SELECT_MASK(m, a, b) ((M)(((m) & (a)) | (~(m) & (b))))
#define SELECT(m, a, b) _mm512_mask_blend_pd(m, b, a)
#define ANY(m) ((M)(m) != 0)`,
  },
  avx2: {
    lanes: 4,
    features: ["avx2", "fma"],
    prelude: `${x86(256)}${VECTOR_MASKS}
#define SELECT(m, a, b) _mm256_blendv_pd(b, a, (V)(m))
#define ANY(m) _mm256_movemask_pd((V)(m))`,
  },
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
