package org.inflow.device.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.inflow.device.Bench.DOPING;
import static org.inflow.device.Bench.EPSILON;
import static org.inflow.device.Bench.KT;
import static org.inflow.device.Bench.MASS;
import static org.inflow.device.Bench.doped;
import static org.inflow.device.Bench.stack;
import static org.inflow.device.Bench.undoped;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inflow.api.Constants;
import org.inflow.api.device.Grade;
import org.inflow.api.device.Layer;
import org.inflow.api.device.Profile;
import org.inflow.api.plan.Keys;
import org.inflow.api.plan.LayerProperties;
import org.inflow.api.plan.Plan;
import org.inflow.api.plan.Series;
import org.inflow.api.transport.End;
import org.inflow.device.Bench;
import org.inflow.device.Capacitor;
import org.inflow.numerics.band.FermiGas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContactsTest {
    private static final FermiGas GAS = new FermiGas(MASS, KT);
    private static final Plan WELL = stack(undoped(20, 0.3), undoped(10, 0), undoped(20, 0.3));

    private static Contacts contacts(Plan plan) {
        return Contacts.of(plan, Profile.constant(0), Ends.of(plan), Donors.of(plan, ActiveRegion.of(plan.device())));
    }

    private static Plan withDonors(Plan plan, double depth) {
        double[] donors = plan.device().layers().stream()
                .mapToDouble(layer -> layer.doping().left() * Constants.PER_CM3)
                .toArray();
        return Bench.withValues(
                Bench.withValues(plan, LayerProperties.DONORS, donors),
                LayerProperties.DONOR_LEVEL,
                Arrays.stream(donors).map(each -> depth).toArray());
    }

    @Property(tries = 20, seed = "1")
    void unlikeContactsAreBothNeutralAtAnyBias(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double left = Math.pow(10, random.nextDouble(-7, -2));
        double right = Math.pow(10, random.nextDouble(-7, -2));
        double bias = random.nextDouble(-1, 1);
        Contacts contacts = contacts(stack(doped(30, left), Layer.flat(30, 0.2, right, MASS, EPSILON)));
        Grade levels = contacts.fermiLevels(bias);
        assertThat(GAS.density(levels.left() - contacts.first().potential(bias)))
                .isCloseTo(left, withinPercentage(1e-6));
        assertThat(GAS.density(levels.right() - 0.2 - contacts.last().potential(bias)))
                .isCloseTo(right, withinPercentage(1e-6));
        assertThat(levels.left() - levels.right()).isCloseTo(bias, within(1e-14));
        assertThat(contacts.highestFermi(bias)).isCloseTo(Math.max(levels.left(), levels.right()), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"first", "last"})
    void aPositiveMetalKeepsItsBarrierAndTheLayersTheirFermiLevel(String side) {
        Contacts contacts =
                contacts(stack(doped(100)).with(Keys.METAL_BARRIER, 0.8).with(Keys.METAL_SIDE, side));
        boolean first = side.equals("first");
        StackEnd metal = first ? contacts.first() : contacts.last();
        Grade levels = contacts.fermiLevels(0.3);
        assertThat(metal.isMetal() && metal.pinned() && contacts.isAtRest()).isTrue();
        assertThat(levels.at(first ? 1 : 0)).isCloseTo(GAS.level(DOPING), within(1e-14));
        assertThat(levels.at(first ? 0 : 1)).isCloseTo(GAS.level(DOPING) - 0.3, within(1e-14));
        assertThat(metal.potential(0.3) - levels.at(first ? 0 : 1)).isCloseTo(0.8, within(1e-14));
        assertThat(contacts.highestFermi(-0.3)).isEqualTo(contacts.fermi());
    }

    /** In a thin gas, n²/(N - n) = (Nc/2)·exp(-depth/kT). */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.2, 0.5})
    void donorsFreezeOutByTheLawOfMassAction(double depth) {
        double doping = 1e-8;
        Contacts contacts = contacts(withDonors(stack(doped(50, doping)), depth));
        double half = Math.pow(MASS * KT / (4 * Math.PI * Constants.KINETIC), 1.5) * Math.exp(-depth / KT);
        double free = 2 * doping / (1 + Math.sqrt(1 + 4 * doping / half));
        assertThat(GAS.density(contacts.fermi())).isCloseTo(free, withinPercentage(1e-3));
        assertThat(contacts.bound(new double[] {1}, new double[] {0}, 0)[0])
                .isCloseTo(doping - free, withinPercentage(1e-2));
    }

    @Test
    void theDonorsFermiLevelFallsAcrossTheActiveRegion() {
        Contacts contacts = contacts(withDonors(stack(doped(50), undoped(10, 0.3), doped(50)), 0.01));
        assertThat(DoubleStream.of(10, 52.5, 100)
                        .map(x -> contacts.fermi() - contacts.donorFermi(x, 0.4))
                        .toArray())
                .containsExactly(new double[] {0, 0.1, 0.4}, within(1e-12));
        assertThat(Donors.filled(0, KT)).isCloseTo(2.0 / 3, within(1e-15));
    }

    @Test
    void withoutDopingOnlyAGivenFermiLevelSuppliesElectrons() {
        assertThat(contacts(WELL).isEmpty()).isTrue();
        assertThatThrownBy(() -> contacts(WELL).requireElectrons(WELL))
                .hasMessageContainingAll("fermi_level", "no doping");
        assertThat(contacts(WELL.with(Keys.FERMI_LEVEL, 0.05))
                        .requireElectrons(WELL)
                        .fermi())
                .isEqualTo(0.05);
    }

    @Test
    void undopedEndsCloseOnlyForSubbandsAlone() {
        Plan closed = WELL.with(Keys.SUBBANDS, 2);
        Plan charged = Bench.withValues(closed, LayerProperties.SHEET_CHARGE, 0, 1e11, 0);
        assertThat(Ends.of(WELL)).isEqualTo(Ends.CONTACTS);
        assertThat(Ends.of(closed.with(Keys.ENERGIES, Series.of(0.1)))).isEqualTo(Ends.CONTACTS);
        assertThat(Ends.of(closed)).isEqualTo(new Ends(End.PLATE, End.PLATE));
        assertThat(Ends.of(charged).isIsolated()).isTrue();
        assertThat(Ends.of(charged.with(Keys.CONTACTS, "dirichlet"))).isEqualTo(new Ends(End.PLATE, End.PLATE));
        assertThatThrownBy(() -> Ends.of(WELL.with(Keys.METAL_SIDE, "first")))
                .hasMessageContaining("there is no metal");
    }

    @ParameterizedTest
    @CsvSource({"4.9, 0.3, BUFFER", "5.1, 0.3, CONTACT", "1, 0, CONTACT"})
    void lightDopingUnderAChannelIsAContactFromFiveDebyeLengths(double lengths, double barrier, End far) {
        double doping = 1e-7;
        Plan plan = stack(doped(lengths * new Capacitor(doping, 0).debye(), doping), undoped(20, barrier))
                .with(Keys.METAL_BARRIER, 0.8);
        assertThat(Ends.of(plan)).isEqualTo(new Ends(far, End.METAL));
    }
}
