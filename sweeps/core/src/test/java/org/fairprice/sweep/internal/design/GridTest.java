package org.fairprice.sweep.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.INFLATION;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.sweep.internal.table.Sharing;
import org.junit.jupiter.api.Test;

class GridTest {
  private static final List<Parameter> AXES =
      List.of(Parameter.THETA, CHI, Parameter.ETA, INFLATION, Parameter.COST_SHOCK);

  @Test
  void rowsShareASlotExactlyWhenTheyAgreeOnWhatMatters() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Map<Parameter, Axis> axes = new EnumMap<>(Parameter.class);
      AXES.forEach(
          p ->
              axes.put(
                  p,
                  Axis.of(
                      IntStream.range(0, random.nextInt(2, 5))
                          .mapToDouble(i -> i / 4.0)
                          .toArray())));
      Grid grid = new Grid(Map.copyOf(axes), Grid.TARGETS_FIRST);
      Set<Parameter> live =
          AXES.stream()
              .filter(p -> random.nextBoolean())
              .collect(Collectors.toCollection(HashSet::new));
      boolean trend = random.nextBoolean();
      live.addAll(trend ? List.of(Parameter.CHI, Parameter.INFLATION) : List.of());
      Dependence dependence = new Dependence(Set.copyOf(live), trend);
      int first = trial % 3 == 0 ? 0 : random.nextInt((int) grid.rows());
      int rows =
          trial % 3 == 0 ? (int) grid.rows() : random.nextInt(1, (int) grid.rows() - first + 1);
      Design.Cursor cursor = grid.cursor();
      cursor.moveTo(first, rows);
      Sharing sharing = new Sharing();
      cursor.share(dependence, sharing);

      Map<Map<Parameter, Double>, Integer> slots = new HashMap<>();
      for (int row = 0; row < rows; row++) {
        Map<Parameter, Double> point = decode(axes, first + row);
        point.keySet().retainAll(dependence.parameters());
        if (dependence.chiNeedsInflation() && point.get(INFLATION) == 0) {
          point.remove(CHI);
        }
        int slot = sharing.slotOfRow(row);
        assertThat(slots.computeIfAbsent(point, p -> slots.size())).isEqualTo(slot);
        point.forEach(
            (parameter, value) -> {
              double[] found = new double[sharing.slots()];
              cursor.values(parameter, sharing, slot / 2, sharing.slots() - slot / 2, found);
              assertThat(found[slot - slot / 2]).isEqualTo(value);
            });
      }
      assertThat(rows < grid.rows() || grid.distinct(dependence) == slots.size()).isTrue();
    }
  }

  private static Map<Parameter, Double> decode(Map<Parameter, Axis> axes, long row) {
    Map<Parameter, Double> point = new EnumMap<>(Parameter.class);
    long rest = row;
    for (int a = AXES.size() - 1; a >= 0; a--) {
      Axis axis = axes.get(AXES.get(a));
      point.put(AXES.get(a), axis.value(rest % axis.size()));
      rest /= axis.size();
    }
    return point;
  }
}
