/*
 * Benchmark baseline: what this processor can do at best, in nanoseconds for each double.
 * Prints the cost of a multiply-add, of a division, and of a store to as much memory as one batch of waves fills.
 */
#include <math.h>
#include <stdio.h>
#include <time.h>

#ifdef __AVX512F__
enum { WIDTH = 8 };
#else
enum { WIDTH = 4 };
#endif
enum { CHAINS = 12, ROUNDS = 4096, STORED = 2 * 273 * 126 / WIDTH };

typedef double lanes __attribute__((vector_size(8 * WIDTH)));

static volatile double seed = 1.0000001;
static volatile lanes sink[STORED];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

/* Independent chains, so that the rate is set by throughput and not by latency. */
static inline double arithmetic(int divide) {
    lanes chain[CHAINS], factor = seed + (lanes){0};
    for (int i = 0; i < CHAINS; i++) chain[i] = factor + i;
    double start = now();
    for (int round = 0; round < ROUNDS; round++)
        for (int i = 0; i < CHAINS; i++) chain[i] = divide ? factor / chain[i] : chain[i] * factor + factor;
    for (int i = 0; i < CHAINS; i++) sink[i] = chain[i];
    return (now() - start) / (ROUNDS * CHAINS * WIDTH);
}

static double stores(void) {
    lanes value = seed + (lanes){0};
    double start = now();
    for (int i = 0; i < STORED; i++) sink[i] = value;
    return (now() - start) / (STORED * WIDTH);
}

int main(void) {
    double best[3] = {INFINITY, INFINITY, INFINITY};
    for (int repeat = 0; repeat < 500; repeat++) {
        best[0] = fmin(best[0], arithmetic(0));
        best[1] = fmin(best[1], arithmetic(1));
        best[2] = fmin(best[2], stores());
    }
    printf("%g %g %g\n", best[0], best[1], best[2]);
    return 0;
}
