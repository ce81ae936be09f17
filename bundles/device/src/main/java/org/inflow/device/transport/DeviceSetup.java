package org.inflow.device.transport;

import java.util.List;
import java.util.OptionalDouble;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.model.Run;
import org.inflow.api.plan.Plan;
import org.inflow.api.transport.End;
import org.inflow.api.transport.Setup;
import org.inflow.device.physics.ActiveRegion;
import org.inflow.device.physics.FarEnd;

/**
 * A device as plugins see it.
 *
 * @param inParts whether reservoirs divide it into parts in series
 */
public record DeviceSetup(DeviceProblem problem, ActiveRegion active, boolean inParts, boolean carriesCurrent)
        implements Setup {
    @Override
    public Plan plan() {
        return problem.plan();
    }

    @Override
    public Run run() {
        return problem.run();
    }

    @Override
    public End first() {
        return problem.contacts().first().kind();
    }

    @Override
    public End last() {
        return problem.contacts().last().kind();
    }

    @Override
    public boolean isAtRest() {
        return problem.contacts().isAtRest() && !inParts;
    }

    @Override
    public double thermal() {
        return problem.thermal();
    }

    @Override
    public OptionalDouble fermiLevel() {
        return problem.contacts().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(problem.contacts().fermi());
    }

    @Override
    public Grade activeRegion() {
        double[] faces = problem.device().faces();
        return new Grade(faces[active.first()], faces[active.end()]);
    }

    @Override
    public int wells() {
        return (isAtRest() ? ActiveRegion.of(problem.device()) : active).wells().size();
    }

    @Override
    public List<Layer> dopedEnd() {
        return FarEnd.of(problem.device(), problem.contacts().first().isMetal()).layers();
    }

    @Override
    public Profile nonparabolicity() {
        return problem.contacts().alpha();
    }
}
