/*
 * The baseline for the Wigner benchmark: first-order upwind for V = 20 (1 + cos 2 pi x), assembled as one band matrix
 * and solved by LAPACK. Usage: wigner_dgbsv CELLS. Prints the seconds taken and the symmetry error.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { M = 40, MODES = 2 * M + 1, ROWS = 3 * MODES + 1 };

extern void dgbsv_(const int *n, const int *kl, const int *ku, const int *nrhs, double *ab, const int *ldab, int *pivots,
                   double *b, const int *ldb, int *info);

static double *band;

static void put(int row, int column, double value) {
    band[(size_t)column * ROWS + 2 * MODES + row - column] = value;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
    int cells = argc == 2 ? atoi(argv[1]) : 0;
    if (cells < 2 || cells > 1000000) {
        fputs("usage: wigner_dgbsv CELLS\n", stderr);
        return 2;
    }
    double start = now(), h = 1.0 / cells;
    int n = (cells + 1) * MODES, width = MODES, rows = ROWS, one = 1, info;
    band = calloc((size_t)n * ROWS, sizeof *band);
    double *f = calloc(n, sizeof *f);
    int *pivots = malloc(n * sizeof *pivots);
    if (!band || !f || !pivots) {
        fputs("wigner_dgbsv: out of memory\n", stderr);
        return 1;
    }
    for (int node = 0; node <= cells; node++) {
        double coupling = 20 * sin(2 * M_PI * (node * h - 0.5));
        for (int mode = 0; mode < MODES; mode++) {
            int row = node * MODES + mode, rightwards = mode >= M;
            double weight = coupling * h / fabs((mode - M + 0.5) * M_PI);
            put(row, row, 1);
            if (node == (rightwards ? 0 : cells)) {
                f[row] = mode == M;
                continue;
            }
            put(row, rightwards ? row - MODES : row + MODES, -1);
            if (mode > 0) put(row, row - 1, -weight);
            if (mode < MODES - 1) put(row, row + 1, weight);
        }
    }
    dgbsv_(&n, &width, &width, &one, band, &rows, pivots, f, &n, &info);
    double error = 0;
    for (int row = 0; row < n; row++) {
        error += fabs(f[row] - f[(cells - row / MODES) * MODES + row % MODES]) * h;
    }
    printf("%.6f %.15g\n", now() - start, error);
    return info != 0;
}
