package org.fairprice.cli.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Line2D;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContoursTest {
  @Test
  void contoursFollowTheLevel() {
    double[] axis = {0, 1, 2};
    List<Line2D> segments =
        Contours.at(1.5, axis, axis, new double[][] {{0, 1, 2}, {1, 2, 3}, {2, 3, Double.NaN}});
    assertThat(segments)
        .hasSize(3)
        .allMatch(s -> s.getX1() + s.getY1() == 1.5 && s.getX2() + s.getY2() == 1.5);
  }
}
