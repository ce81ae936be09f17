/*
 * Benchmark baseline: Algorithm 1 of Guo, Jiang, Lu and Yao on RTD B, 21 biases, Numerov with aDTBC at 0.5 nm.
 * One zgtsv for each energy, adaptive Simpson up to 0.8 eV, and Gummel's iteration with Newton on (59) and (63).
 * In its favour, each bias starts from the last and the tolerances are only as tight as 1e-4 in current needs.
 * Prints the seconds taken and the 21 currents in A/cm^2.
 */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

void zgtsv_(int *n, int *nrhs, double complex *dl, double complex *d, double complex *du, double complex *b, int *ldb,
            int *info);
void dgtsv_(int *n, int *nrhs, double *dl, double *d, double *du, double *b, int *ldb, int *info);

enum { NODES = 271, ROWS = NODES + 2, BIASES = 21, FIRST_PANELS = 24, DEEPEST = 30 };

static const double H = 0.5, KINETIC = 0.0380998211097 / 0.067, KT = 0.025851999786, FERMI = 0.0427, CUT = 0.8;
static const double COULOMB = 18.0951281797 / 11.44, AMPERE_PER_EV = 3.874045865e9;
static const double SIMPSON_TOLERANCE = 3e-6, GUMMEL_TOLERANCE = 1e-7;

/* The band along the path of the injected wave, and the Fermi levels where it starts and ends. */
static double band[NODES], near_fermi, far_fermi;

static double step(double x) { return 1 / (1 + exp(-x / 0.2)); }

static double supply(double depth) { return KT / (2 * M_PI * KINETIC) * log1p(exp(depth / KT)); }

/* The integrand at wave number k: the density in every row, then the current. */
static void integrand(double k, double *out) {
    static double complex lower[NODES], diagonal[NODES], upper[NODES], psi[NODES];
    double energy = band[0] + KINETIC * k * k, scale = H * H / KINETIC;
    double complex k_out = csqrt((energy - band[NODES - 1]) / KINETIC);
    double complex in = cexp(I * k * H), away = cexp(I * k_out * H), source = -2 * I * sin(k * H);
    for (int j = 0; j < NODES; j++) {
        double z = scale * (energy - band[j]);
        diagonal[j] = -2 + 10 * z / 12;
        lower[j] = 1 + z / 12;
        if (j > 0) upper[j - 1] = lower[j];
        psi[j] = 0;
    }
    double w_in = creal(lower[0]), w_out = creal(lower[NODES - 1]);
    diagonal[0] += w_in * in;
    diagonal[NODES - 1] += w_out * away;
    psi[0] = -w_in * source;
    int n = NODES, one = 1, info;
    zgtsv_(&n, &one, lower, diagonal, upper, psi, &n, &info);
    double weight = supply(near_fermi - energy) / (2 * M_PI);
    for (int row = 0; row < ROWS; row++) {
        double complex value = row == 0 ? in * psi[0] + source : row > NODES ? away * psi[NODES - 1] : psi[row - 1];
        out[row] = weight * (creal(value) * creal(value) + cimag(value) * cimag(value));
    }
    double flux = w_out * w_out * cimag(away) / (w_in * w_in * cimag(in)) * out[NODES] / weight;
    out[ROWS] = flux * (supply(near_fermi - energy) - supply(far_fermi - energy)) * 2 * KINETIC * k;
}

/* Integrates components first to last, halving until the largest error among them is small enough. */
static void simpson(double a, double b, const double *fa, const double *fm, const double *fb, double tolerance,
                    int depth, int first, int last, double *sum) {
    double left[ROWS + 1], right[ROWS + 1], error = 0, width = b - a;
    integrand(a + width / 4, left);
    integrand(b - width / 4, right);
    for (int i = first; i <= last; i++)
        error = fmax(error, fabs(fa[i] - 4 * left[i] + 6 * fm[i] - 4 * right[i] + fb[i]) * width / 180);
    if (error > tolerance && depth < DEEPEST) {
        simpson(a, a + width / 2, fa, left, fm, tolerance / 2, depth + 1, first, last, sum);
        simpson(a + width / 2, b, fm, right, fb, tolerance / 2, depth + 1, first, last, sum);
        return;
    }
    for (int i = first; i <= last; i++)
        sum[i] += width * (7 * (fa[i] + fb[i]) + 32 * (left[i] + right[i]) + 12 * fm[i]) / 90;
}

static void inject(const double *potential, int from_right, double bias, double size, int first, int last, double *sum) {
    for (int j = 0; j < NODES; j++) {
        double x = H * (from_right ? NODES - 1 - j : j);
        band[j] = potential[from_right ? NODES - 1 - j : j]
                  + 0.3 * (step(x - 60) - step(x - 65) + step(x - 70) - step(x - 75));
    }
    near_fermi = FERMI - (from_right ? bias : 0);
    far_fermi = FERMI - (from_right ? 0 : bias);
    memset(sum, 0, (ROWS + 1) * sizeof *sum);
    double width = sqrt(CUT / KINETIC) / FIRST_PANELS, fa[ROWS + 1], fm[ROWS + 1], fb[ROWS + 1];
    integrand(1e-7, fb);
    for (int panel = 0; panel < FIRST_PANELS; panel++) {
        memcpy(fa, fb, sizeof fa);
        integrand((panel + 0.5) * width, fm);
        integrand((panel + 1) * width, fb);
        simpson(panel * width, (panel + 1) * width, fa, fm, fb, SIMPSON_TOLERANCE * size / FIRST_PANELS, 0, first, last,
                sum);
    }
}

/* One Poisson solve with the predictor n exp(-dV/kT). Returns the largest change. */
static double poisson(double *potential, const double *density) {
    double change[NODES] = {0}, largest = 0;
    for (double correction = 1; correction > 1e-10;) {
        double lower[NODES], diagonal[NODES], upper[NODES], right[NODES], f[ROWS], slope[ROWS];
        for (int row = 0; row < ROWS; row++) {
            double x = H * (row - 1), donors = 1e-3 - 0.995e-3 * (step(x - 50) - step(x - 85));
            double n = density[row] * exp(-change[row == 0 ? 0 : row > NODES ? NODES - 1 : row - 1] / KT);
            f[row] = COULOMB * H * H / 12 * (donors - n);
            slope[row] = COULOMB * H * H / 12 * n / KT;
        }
        for (int j = 0; j < NODES; j++) {
            int before = j == 0 ? 1 : j - 1, after = j == NODES - 1 ? j - 1 : j + 1;
            double w_before = j == 0 ? -1 : j == NODES - 1 ? 3 : 1, w_after = 2 - w_before;
            right[j] = w_before * f[j] + 10 * f[j + 1] + w_after * f[j + 2] - (potential[before] + change[before])
                       + 2 * (potential[j] + change[j]) - (potential[after] + change[after]);
            diagonal[j] = -2 - 10 * slope[j + 1] + (j == 0 ? slope[0] : j == NODES - 1 ? slope[ROWS - 1] : 0);
            if (j > 0) lower[j - 1] = (j == NODES - 1 ? 2 : 1) - w_before * slope[j];
            if (j < NODES - 1) upper[j] = (j == 0 ? 2 : 1) - w_after * slope[j + 2];
        }
        int n = NODES, one = 1, info;
        dgtsv_(&n, &one, lower, diagonal, upper, right, &n, &info);
        correction = 0;
        for (int j = 0; j < NODES; j++) {
            change[j] += right[j];
            correction = fmax(correction, fabs(right[j]));
        }
    }
    for (int j = 0; j < NODES; j++) {
        potential[j] += change[j];
        largest = fmax(largest, fabs(change[j]));
    }
    return largest;
}

int main(void) {
    struct timespec start, end;
    double potential[NODES] = {0}, current[BIASES], left[ROWS + 1], right[ROWS + 1];
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int point = 0; point < BIASES; point++) {
        double bias = 0.02 * point;
        do {
            inject(potential, 0, bias, 1e-3, 0, ROWS - 1, left);
            inject(potential, 1, bias, 1e-3, 0, ROWS - 1, right);
            for (int row = 0; row < ROWS; row++) left[row] += right[ROWS - 1 - row];
        } while (poisson(potential, left) > GUMMEL_TOLERANCE);
        inject(potential, 0, bias, 1e3 / AMPERE_PER_EV, ROWS, ROWS, left);
        current[point] = left[ROWS] * AMPERE_PER_EV;
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    printf("%.6f", (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec));
    for (int point = 0; point < BIASES; point++) printf(" %.9g", current[point]);
    putchar('\n');
    return 0;
}
