package org.inflow.quadrature;

import java.util.List;
import org.inflow.numerics.Piece;

/** A piece of the domain with its share of the integral. */
final class Panel {
    final Piece piece;

    double[] values = {};
    double[] errors = {};

    /** The largest relative error of a component. */
    double score;

    /** The score of the panel that this one is half of. */
    double parentScore = Double.POSITIVE_INFINITY;

    Panel(Piece piece) {
        this.piece = piece;
    }

    List<Panel> halves() {
        List<Panel> halves = piece.halves().stream().map(Panel::new).toList();
        halves.forEach(half -> half.parentScore = score);
        return halves;
    }
}
