/* The limits of one core: its bandwidth to memory, and its rates of float64 arithmetic. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif
typedef double Vector __attribute__((vector_size(8 * LANES)));

/* Arrays far larger than any cache, and enough independent chains to hide an instruction's latency. */
enum { VECTORS = (1 << 26) / LANES, CHAINS = 12, PASSES = 20000000, TRIES = 5 };
static Vector *a, *b, *c;

/* McCalpin's triad. Each function gives how much it has done. */
static double bytes(void) {
  for (long n = 0; n < VECTORS; n++) a[n] = b[n] + 3.0 * c[n];
  return 3.0 * sizeof(Vector) * VECTORS;
}

#define CHAINED(name, step, count)                                           \
  static double name(void) {                                                 \
    Vector x[CHAINS], y = b[0];                                              \
    for (int n = 0; n < CHAINS; n++) x[n] = c[n];                            \
    for (long pass = 0; pass < PASSES; pass++)                               \
      _Pragma("GCC unroll 12") for (int n = 0; n < CHAINS; n++) x[n] = step; \
    for (int n = 0; n < CHAINS; n++) a[n] = x[n];                            \
    return (double)count * LANES * CHAINS * PASSES;                          \
  }
CHAINED(flops, x[n] * y + y, 2)
CHAINED(divisions, y / x[n], 1)

static double bestRate(double (*work)(void)) {
  double best = 0;
  for (int n = 0; n < TRIES; n++) {
    clock_t start = clock();
    double done = work();
    double rate = done * CLOCKS_PER_SEC / (clock() - start);
    if (rate > best) best = rate;
  }
  return best;
}

int main(void) {
  Vector **arrays[] = {&a, &b, &c};
  for (int k = 0; k < 3; k++) {
    Vector *array = *arrays[k] = aligned_alloc(sizeof(Vector), sizeof(Vector) * VECTORS);
    if (!array) return 1;
    for (long n = 0; n < VECTORS; n++) array[n] = (Vector){0} + 0.7 + 0.01 * (n % 7);
  }
  printf("One core: %.1f GB/s to memory, ", bestRate(bytes) / 1e9);
  printf("%.0f Gflop/s of multiply-adds, ", bestRate(flops) / 1e9);
  printf("%.2f billion divisions a second.\n", bestRate(divisions) / 1e9);
  return 0;
}
