package org.fairprice.sweep.internal.input.series;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.input.NumberText;

/**
 * How a series of data is written. The model's rates are in logs, so a year's is four quarters'.
 */
public enum DataUnit {
  QUARTERLY_FRACTION(1, false),
  QUARTERLY_PERCENT(1, true),
  ANNUAL_PERCENT(4, true),
  ANNUAL_FRACTION(4, false);

  /** The key of the unit of every series that has none of its own. */
  private static final String OTHERS = "the other series";

  private final int quarters;
  final boolean isPercent;

  DataUnit(int quarters, boolean isPercent) {
    this.quarters = quarters;
    this.isPercent = isPercent;
  }

  /** Each series' unit, from text such as "annual-percent,output_growth=quarterly-percent". */
  public static Map<String, DataUnit> parse(String list, List<Endogenous> observed) {
    List<String> rates =
        observed.stream()
            .filter(series -> series.unit().equals(Endogenous.RATE))
            .map(Endogenous::name)
            .toList();
    if (rates.isEmpty()) {
      throw new IllegalArgumentException(
          "this model's data are in its own units, so they cannot be converted");
    }
    Map<String, DataUnit> units = new HashMap<>();
    for (String item : list.split(",", -1)) {
      int sign = item.indexOf('=');
      String series = sign < 0 ? OTHERS : Names.require("series", item.substring(0, sign), rates);
      if (units.put(series, named(item.substring(sign + 1))) != null) {
        throw new IllegalArgumentException(
            "give each series one unit, as in annual-percent,output_growth=quarterly-percent");
      }
    }
    DataUnit usual = units.getOrDefault(OTHERS, QUARTERLY_FRACTION);
    units.remove(OTHERS);
    rates.forEach(series -> units.putIfAbsent(series, usual));
    return Map.copyOf(units);
  }

  private static DataUnit named(String name) {
    if (List.of("percent", "fraction").contains(Names.key(name))) {
      throw new IllegalArgumentException(
          "a rate may be per quarter or per year; write quarterly-%1$s or annual-%1$s"
              .formatted(Names.key(name)));
    }
    List<String> labels = Arrays.stream(values()).map(DataUnit::label).toList();
    return values()[labels.indexOf(Names.require("unit", name, labels))];
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * A cell as a fraction per quarter. The division is exact, so the same rate gives the same double
   * in every unit.
   */
  double read(String cell) {
    // A cell such as 1.5% is a fraction already, and must not be divided by 100 again.
    int shift = isPercent && !NumberText.normalise(cell).endsWith("%") ? 2 : 0;
    BigDecimal fraction = NumberText.decimal(cell).movePointLeft(shift);
    double value = fraction.divide(BigDecimal.valueOf(quarters)).doubleValue();
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException(Names.show(cell) + " is too large");
    }
    return value + 0.0;
  }

  /** Converts a fraction per quarter to this unit. */
  double written(double value) {
    return value * quarters * (isPercent ? 100 : 1);
  }
}
