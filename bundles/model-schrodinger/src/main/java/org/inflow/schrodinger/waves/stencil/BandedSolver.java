package org.inflow.schrodinger.waves.stencil;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.inflow.api.wave.Ghosts;
import org.inflow.api.wave.WaveSolver;
import org.inflow.api.wave.Waves;
import org.inflow.numerics.Rescaling;

/**
 * Solves a wide stencil by banded elimination from the outgoing end. A plain recurrence would be swamped by the stencil's
 * spurious growing modes. Elimination leaves each node as a sum over the nodes to its left, and the first few also as a
 * multiple of the incident wave.
 */
final class BandedSolver implements WaveSolver {
    private final ClosedStencil system;
    private final int reach;
    private final int last;
    private final double[] alphas;
    private final double[] betas;
    private final boolean[] rescale;

    BandedSolver(ClosedStencil system) {
        this.system = system;
        reach = system.stencil.reach();
        last = system.last;
        alphas = IntStream.rangeClosed(0, reach)
                .mapToDouble(k -> system.scale * system.stencil.alpha(k))
                .toArray();
        betas = IntStream.rangeClosed(0, reach)
                .mapToDouble(system.stencil::beta)
                .toArray();
        rescale = system.rescalings();
    }

    @Override
    public void solve(double[] energies, int count, Waves waves) {
        new Batch(energies, count, waves).solve();
    }

    private final class Batch {
        private final double[] energies;
        private final int count;
        private final Waves waves;
        private final Ghosts[] ends;
        private final Lanes[] row = new Lanes[2 * reach + 1];
        private final Lanes[] drive = new Lanes[reach];

        Batch(double[] energies, int count, Waves waves) {
            this.energies = energies;
            this.count = count;
            this.waves = waves;
            ends = new Ghosts[] {system.close(0, energies, count, waves), system.close(1, energies, count, waves)};
            Arrays.setAll(row, this::scratch);
            Arrays.setAll(drive, node -> scratch(row.length + node));
        }

        private Lanes scratch(int index) {
            return new Lanes(waves.scratch(2 * index), waves.scratch(2 * index + 1), count);
        }

        /** The weight of the node {@code back} places to the left. */
        private Lanes link(int node, int back) {
            return scratch(row.length + reach + node * reach + back - 1);
        }

        private Lanes psi(int node) {
            return new Lanes(waves.re(node + 1), waves.im(node + 1), count);
        }

        private Lanes weight(int end, int ghost, int node) {
            return new Lanes(ends[end].weightRe(ghost, node), ends[end].weightIm(ghost, node), count);
        }

        private Lanes source(int ghost) {
            return new Lanes(ends[0].sourceRe(ghost), ends[0].sourceIm(ghost), count);
        }

        void solve() {
            for (int node = last; node >= 0; node--) {
                assemble(node);
                eliminate(node);
            }
            substitute();
            Lanes incident = new Lanes(waves.incidentRe(), waves.incidentIm(), count);
            incident.copy(psi(last));
            incident.invert(1);
            for (int node = -1; node <= last + 1; node++) {
                psi(node).multiply(incident);
            }
        }

        private void assemble(int node) {
            for (int offset = -reach; offset <= reach; offset++) {
                Lanes entry = row[reach + offset];
                double potential = system.potential(node + offset);
                double alpha = alphas[Math.abs(offset)];
                double beta = betas[Math.abs(offset)];
                for (int lane = 0; lane < count; lane++) {
                    entry.re[lane] = beta + alpha * (energies[lane] - potential);
                    entry.im[lane] = 0;
                }
            }
            for (int ghost = 1; ghost <= reach - (last - node); ghost++) {
                for (int inner = 0; inner <= reach; inner++) {
                    row[reach + last - inner - node].addProduct(
                            row[reach + last + ghost - node], weight(1, ghost, inner));
                }
            }
            if (node < reach) {
                drive[node].fill(0);
                for (int ghost = 1; ghost <= reach - node; ghost++) {
                    drive[node].addProduct(row[reach - ghost - node], source(ghost));
                    for (int inner = 0; inner <= reach; inner++) {
                        row[reach + inner - node].addProduct(row[reach - ghost - node], weight(0, ghost, inner));
                    }
                }
            }
        }

        private void eliminate(int node) {
            for (int ahead = Math.min(reach, last - node); ahead >= 1; ahead--) {
                for (int back = 1; back <= Math.min(reach, node + ahead); back++) {
                    row[reach + ahead - back].addProduct(row[reach + ahead], link(node + ahead, back));
                }
                if (node + ahead < reach) {
                    drive[node].addProduct(row[reach + ahead], drive[node + ahead]);
                }
            }
            row[reach].invert(-1);
            for (int back = 1; back <= Math.min(reach, node); back++) {
                link(node, back).copy(row[reach - back]);
                link(node, back).multiply(row[reach]);
            }
            if (node < reach) {
                drive[node].multiply(row[reach]);
            }
        }

        /** Runs left to right for a unit incident wave, scaling up where it has decayed. */
        private void substitute() {
            Deque<Integer> scaled = new ArrayDeque<>();
            for (int node = 0; node <= last; node++) {
                psi(node).fill(0);
                if (node < reach) {
                    psi(node).copy(drive[node]);
                }
                for (int back = 1; back <= Math.min(reach, node); back++) {
                    psi(node).addProduct(link(node, back), psi(node - back));
                }
                if (rescale[node] && node > 2 * reach && node < last - reach) {
                    int end = node;
                    // This node's links are spent, so they keep the divisor.
                    Rescaling.normalise(
                            link(node, 1).re,
                            count,
                            IntStream.range(0, 2 * reach)
                                    .mapToObj(i -> i % 2 == 0 ? psi(end - i / 2).re : psi(end - i / 2).im)
                                    .toArray(double[][]::new));
                    scaled.push(node);
                }
            }
            for (int node : scaled) {
                double[] divisor = link(node, 1).re;
                for (int lane = 0; lane < count; lane++) {
                    divisor[lane] = 1 / divisor[lane];
                }
                waves.rescale(node - reach + 1, divisor, count);
            }
            psi(-1).copy(source(1));
            psi(last + 1).fill(0);
            for (int inner = 0; inner <= reach; inner++) {
                psi(-1).addProduct(weight(0, 1, inner), psi(inner));
                psi(last + 1).addProduct(weight(1, 1, inner), psi(last - inner));
            }
        }
    }
}
