/*
 * Benchmark baseline, and a second solver of the model negf without scattering, written the plain way: cells of constant
 * potential, a contour and an adaptive Simpson rule for each of a fixed set of k, and full accuracy at every iteration.
 *
 * The diode is 60 nm at 1e18 cm^-3, a spacer of 1.5 nm, 4.1/4.4/4.1 nm, and the same again, at 300 K.
 * Arguments: the Fermi level; then band edge, mass, alpha and permittivity of the host and of the barrier.
 * Prints the seconds taken, then the current in A/cm^2 at 0, 0.04, ... 1.2 V.
 */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef double complex cplx;

enum { MOST = 512, BIASES = 31, DEPTH = 8, GAUSS = 8, K_PANELS = 4 };

static const double KINETIC = 0.0380998211, COULOMB = 18.0951282, HBAR = 0.6582119569, THERMAL = 0.025851999786;
static const double BROADENING = 6.582119569e-3, TAIL = 6.6e-3, AMPERE = 1.602176634e10;
static const double NODE[GAUSS / 2] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363};
static const double WEIGHT[GAUSS / 2] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763};

static struct cell { double width, edge, mass, alpha, permittivity, donors, potential; } cell[MOST];
static int cells, first, last;
static double fermi_left, fermi_right, current;

/* The electrons that each node gathers from the cell before it and the one after it, per nm^2. */
static double gathered[MOST];

/* For one energy and k: each cell's mass and its slope, psi'/(m psi) of the outgoing waves, and ratios of |psi|^2. */
static cplx mass[MOST], left[MOST], right[MOST];
static double slope[MOST], left_ratio[MOST], right_ratio[MOST];

static double gauss_node(int i) { return 0.5 + (i % 2 ? 0.5 : -0.5) * NODE[i / 2]; }
static double gauss_weight(int i) { return WEIGHT[i / 2] / 2; }
static double square(cplx z) { return creal(z) * creal(z) + cimag(z) * cimag(z); }
static cplx over(cplx a, cplx b) { return a * conj(b) / square(b); }
static double occupation(double energy, double level) { return 1 / (1 + exp((energy - level) / THERMAL)); }

/* Cells that widen by 4% each from one face to the other. */
static void add_layer(double thickness, const double *material, double donors, double finest, int direction) {
    double widths[MOST], sum = 0;
    int count = 0;
    for (double h = finest; sum < thickness - 1e-9; h = direction ? fmin(1.04 * h, 0.8) : h) sum += widths[count++] = h;
    for (int i = 0; i < count; i++)
        cell[cells++] = (struct cell){widths[direction < 0 ? count - 1 - i : i] * thickness / sum,
                                      material[0], material[1], material[2], material[3], donors, 0};
}

/* On the contour, whose foot is below the level, masses are straight lines; on the real axis, level is NAN. */
static void recur(cplx energy, double transverse, double level, double foot, int left_end) {
    static cplx pull[MOST], reach[MOST];
    static double growth[MOST];
    for (int i = 0; i < cells; i++) {
        const struct cell *c = &cell[i];
        double relative = fmax(0.1, 1 + c->alpha * ((isnan(level) ? creal(energy) : level) - c->potential));
        slope[i] = c->mass * (isnan(level) ? (relative > 0.1) * c->alpha : fmin(c->alpha, (relative - 0.1) / (level - foot)));
        mass[i] = c->mass * relative + (isnan(level) ? 0 : slope[i] * (energy - level));
        cplx kinetic = energy - c->potential - over(transverse, mass[i]);
        if (isnan(level) && (i < first || i >= last)) kinetic += I * BROADENING / 2 / (1 + exp(-creal(kinetic) / TAIL));
        pull[i] = -kinetic / KINETIC;
        /* tanh(w)/w by its continued fraction in z = w^2, and 1/cosh(w)^2 from it. */
        cplx z = mass[i] * pull[i] * c->width * c->width;
        cplx tangent = over(945 + z * (105 + z), 945 + z * (420 + 15 * z));
        reach[i] = tangent * c->width;
        growth[i] = sqrt(square(1 - z * tangent * tangent));
    }
    left[0] = csqrt(pull[0]) / csqrt(mass[0]);
    for (int i = 0; i < left_end; i++) {
        cplx psi = 1 + mass[i] * reach[i] * left[i];
        left[i + 1] = over(left[i] + pull[i] * reach[i], psi);
        left_ratio[i] = growth[i] / square(psi);
    }
    right[cells] = -csqrt(pull[cells - 1]) / csqrt(mass[cells - 1]);
    for (int i = cells - 1; i >= (isnan(level) ? first : 0); i--) {
        cplx psi = 1 - mass[i] * reach[i] * right[i + 1];
        right[i] = over(right[i + 1] - pull[i] * reach[i], psi);
        right_ratio[i] = growth[i] / square(psi);
    }
}

/* 1 + c (dm/dE)(|psi'|^2 + k^2 |psi|^2)/(m |psi|)^2, where the product stands for |psi'/(m psi)|^2. */
static cplx valence(int i, cplx product, double transverse) {
    return 1 + slope[i] * (KINETIC * product + over(transverse, mass[i] * mass[i]));
}

static void contour_point(cplx energy, cplx weight, double transverse, double level, double foot, int from, int to) {
    recur(energy, transverse, level, foot, to);
    for (int i = from; i < to; i++)
        for (int node = i; node <= i + 1; node++) {
            cplx green = over(valence(i, left[node] * right[node], transverse), KINETIC * (right[node] - left[node]));
            gathered[node] -= cimag(weight * green) / M_PI * cell[i].width / 2;
        }
}

/* Up from the foot, along Im E = 2 pi kT, and the one pole beneath. */
static void equilibrium(double transverse, double weight, double level, double foot, int from, int to) {
    cplx corners[] = {foot, foot + 2 * M_PI * I * THERMAL, (foot + level) / 2 + 2 * M_PI * I * THERMAL,
                      level + 2 * M_PI * I * THERMAL, level + (4 + 2 * M_PI * I) * THERMAL, level + (16 + 2 * M_PI * I) * THERMAL};
    for (int piece = 0; piece < 5; piece++)
        for (int i = 0; i < GAUSS; i++) {
            cplx span = corners[piece + 1] - corners[piece], energy = corners[piece] + span * gauss_node(i);
            contour_point(energy, weight * gauss_weight(i) * span / (1 + cexp((energy - level) / THERMAL)), transverse, level, foot, from, to);
        }
    contour_point(level + M_PI * I * THERMAL, -2 * M_PI * I * THERMAL * weight, transverse, level, foot, from, to);
}

/* The integrand on the real axis: what each node gathers, then the transmission. */
static void injected(double energy, double transverse, double *values) {
    recur(energy, transverse, NAN, 0, first);
    double window = (occupation(energy, fermi_left) - occupation(energy, fermi_right)) / (2 * M_PI);
    double to_left = -2 * KINETIC * cimag(left[first]), to_right = 2 * KINETIC * cimag(right[last]);
    double green = 1 / square(KINETIC * (right[first] - left[first])), across = 0;
    memset(values, 0, (cells + 1) * sizeof(double));
    for (int i = first; i < cells; i++) {
        across = i == last ? green : across;
        for (int node = i; node <= i + 1; node++) {
            green *= node > i ? right_ratio[i] : 1;
            values[node] += window * to_left * green * creal(valence(i, square(right[node]), transverse)) * cell[i].width / 2;
        }
    }
    values[cells + 1] = window * to_left * to_right * across;
    for (int i = first - 1; i >= 0; i--)
        for (int node = i + 1; node >= i; node--) {
            across *= node == i ? left_ratio[i] : 1;
            values[node] -= window * to_right * across * creal(valence(i, square(left[node]), transverse)) * cell[i].width / 2;
        }
}

/* Halves a panel until its transmission and the density in the middle of the well have settled. */
static void simpson(double from, double to, const double *a, const double *middle, const double *b, double transverse, double weight) {
    double one[MOST], other[MOST], step = (to - from) / 12;
    injected(from + 3 * step, transverse, one);
    injected(to - 3 * step, transverse, other);
    int settled = 1, watched[] = {(first + last) / 2, cells + 1};
    for (int w = 0; w < 2; w++) {
        int i = watched[w];
        double fine = a[i] + 4 * one[i] + 2 * middle[i] + 4 * other[i] + b[i], coarse = 2 * (a[i] + 4 * middle[i] + b[i]);
        settled &= fabs(fine - coarse) <= 1e-3 * fabs(fine) + 1e-12 / step;
    }
    if (!settled) {
        simpson(from, from + 6 * step, a, one, middle, transverse, weight);
        simpson(from + 6 * step, to, middle, other, b, transverse, weight);
        return;
    }
    for (int i = 0; i <= cells + 1; i++)
        *(i <= cells ? &gathered[i] : &current) += weight * step * (a[i] + 4 * one[i] + 2 * middle[i] + 4 * other[i] + b[i]);
}

static void transport(const double *potential) {
    double lowest = INFINITY, lowest_left = INFINITY;
    for (int i = 0; i < cells; i++) {
        cell[i].potential = cell[i].edge + (potential[i] + potential[i + 1]) / 2;
        lowest = fmin(lowest, cell[i].potential);
        lowest_left = i < first ? lowest : lowest_left;
    }
    memset(gathered, 0, sizeof gathered);
    current = 0;
    /* t = c k^2 in panels that double, up to where the contact's Fermi tail is gone. */
    double top = fermi_left + 14 * THERMAL, largest = cell[0].mass * (top + 0.1) * (1 + cell[0].alpha * top);
    for (int i = 0; i < K_PANELS * GAUSS; i++) {
        double unit = largest / ((1 << K_PANELS) - 1), span = unit * (1 << i / GAUSS);
        double transverse = span - unit + span * gauss_node(i % GAUSS), weight = span * gauss_weight(i % GAUSS) / (2 * M_PI * KINETIC);
        equilibrium(transverse, weight, fermi_left, lowest_left - 0.1, 0, first);
        equilibrium(transverse, weight, fermi_right, lowest - 0.1, first, cells);
        for (double from = lowest_left - 0.1; from < top && fermi_left > fermi_right; from += 0.025) {
            double a[MOST], middle[MOST], b[MOST];
            injected(from, transverse, a);
            injected(from + 0.0125, transverse, middle);
            injected(from + 0.025, transverse, b);
            simpson(from, from + 0.025, a, middle, b, transverse, weight);
        }
    }
}

/* One Newton step of Poisson's equation with zero field at the ends, in which the electrons respond as a Fermi gas. */
static void poisson(const double *potential, double *change) {
    double diagonal[MOST], link[MOST];
    for (int node = 0; node <= cells; node++) {
        double volume = 0, donors = 0;
        link[node] = node < cells ? cell[node].permittivity / cell[node].width : 0;
        change[node] = diagonal[node] = 0;
        for (int i = node - (node > 0); i <= node && i < cells; i++) {
            volume += cell[i].width / 2;
            donors += cell[i].donors * cell[i].width / 2;
            diagonal[node] += link[i];
            change[node] += link[i] * (potential[i == node ? node + 1 : node - 1] - potential[node]);
        }
        double electrons = fmax(0, gathered[node]);
        double degenerate = 2 / 3.0 * KINETIC / cell[0].mass * pow(3 * M_PI * M_PI * electrons / volume, 2 / 3.0);
        diagonal[node] += COULOMB * electrons / hypot(THERMAL, degenerate);
        change[node] += COULOMB * (electrons - donors);
        if (node > 0) {
            diagonal[node] -= link[node - 1] * link[node - 1] / diagonal[node - 1];
            change[node] += link[node - 1] * change[node - 1] / diagonal[node - 1];
        }
    }
    for (int node = cells; node >= 0; node--) change[node] = (change[node] + (node < cells ? link[node] * change[node + 1] : 0)) / diagonal[node];
}

static double dot(const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i <= cells; i++) sum += a[i] * b[i];
    return sum;
}

/* Anderson mixing on orthogonalised differences. Where it circles, as past a fold, plain steps take over for a while. */
static void iterate(double *potential) {
    static double basis[DEPTH][MOST], image[DEPTH][MOST];
    double change[MOST], before[MOST], old[MOST];
    for (int step = 0, size = 0; step < 400; step++) {
        transport(potential);
        poisson(potential, change);
        if (sqrt(dot(change, change) / cells) < 1e-6) return;
        int phase = step % 20;
        size = phase == 0 || phase > DEPTH ? 0 : size + 1;
        if (size > 0) {
            double *u = basis[size - 1], *v = image[size - 1];
            for (int i = 0; i <= cells; i++) u[i] = change[i] - before[i], v[i] = u[i] + potential[i] - old[i];
            for (int j = 0; j < size - 1; j++) {
                double share = dot(basis[j], u) / dot(basis[j], basis[j]);
                for (int i = 0; i <= cells; i++) u[i] -= share * basis[j][i], v[i] -= share * image[j][i];
            }
        }
        memcpy(before, change, sizeof change);
        memcpy(old, potential, sizeof old);
        for (int j = 0; j < size; j++) {
            double share = dot(basis[j], before) / dot(basis[j], basis[j]);
            for (int i = 0; i <= cells; i++) change[i] -= share * image[j][i];
        }
        for (int i = 0; i <= cells; i++) potential[i] += fmax(-0.03, fmin(0.03, change[i]));
    }
    fprintf(stderr, "no convergence at %g V\n", fermi_left - fermi_right);
    exit(1);
}

int main(int argc, char **argv) {
    if (argc != 10) return 2;
    double given[9], currents[BIASES], potential[MOST] = {0}, previous[MOST];
    for (int i = 0; i < 9; i++) given[i] = atof(argv[i + 1]);
    const double *host = given + 1, *barrier = given + 5;
    clock_t start = clock();
    add_layer(60, host, 1e-3, 0.1, -1);
    add_layer(1.5, host, 0, 0.1, 0);
    first = cells;
    for (int layer = 0; layer < 3; layer++) add_layer(layer == 1 ? 4.4 : 4.1, layer == 1 ? host : barrier, 0, 0.1, 0);
    last = cells;
    add_layer(1.5, host, 0, 0.1, 0);
    add_layer(60, host, 1e-3, 0.1, 1);
    fermi_left = given[0];
    for (int point = 0; point < BIASES; point++) {
        fermi_right = fermi_left - 0.04 * point;
        /* The first step is a ramp over the barriers; later ones repeat the step before. */
        for (int i = 0; i <= cells; i++) {
            double ramp = -0.04 * fmax(0, fmin(1, (double)(i - first) / (last - first))), here = potential[i];
            potential[i] += point == 0 ? 0 : point == 1 ? ramp : here - previous[i];
            previous[i] = here;
        }
        iterate(potential);
        currents[point] = current * AMPERE / HBAR;
    }
    printf("%f", (double)(clock() - start) / CLOCKS_PER_SEC);
    for (int point = 0; point < BIASES; point++) printf(" %.9g", currents[point]);
    printf("\n");
    return 0;
}
