package org.inflow.device.mesh;

import org.inflow.api.device.Mesh;

/** The meshes on which a plan is solved. Each level has half the spacing of the one before. */
public interface Meshes {
    /** How the error of a solution is found. */
    enum Mode {
        /** Meshes are halved until the tolerance is met. */
        AUTOMATIC,
        /** The user set level 0, and level 1 serves only to estimate its error. */
        HAND_SET,
        /** There is only level 0, and the model estimates its own error. */
        SINGLE
    }

    Mode mode();

    /** The order of convergence to expect from halving. */
    int order();

    /** Whether that is below the scheme's, as on a uniform mesh with abrupt interfaces. */
    default boolean losesOrder() {
        return false;
    }

    Mesh mesh(int level);

    /** The size of a mesh, without building it. */
    long cells(int level);

    default boolean isAutomatic() {
        return mode() == Mode.AUTOMATIC;
    }

    /** The coarsest level whose solution can be reported: an automatic mesh is halved at least once. */
    default int reportedLevel() {
        return isAutomatic() ? 1 : 0;
    }

    /** One mesh that is never refined. */
    static Meshes single(Mesh only, int order) {
        return new Meshes() {
            @Override
            public Mode mode() {
                return Mode.SINGLE;
            }

            @Override
            public int order() {
                return order;
            }

            @Override
            public Mesh mesh(int level) {
                return only;
            }

            @Override
            public long cells(int level) {
                return only.cells();
            }
        };
    }
}
