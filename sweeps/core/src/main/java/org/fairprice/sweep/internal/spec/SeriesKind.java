package org.fairprice.sweep.internal.spec;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairprice.engine.CostSeries;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.sweep.internal.economy.Economies;
import org.fairprice.sweep.internal.input.Expectation;
import org.fairprice.sweep.internal.input.NumberText;
import org.fairprice.sweep.internal.input.TableSource;
import org.fairprice.sweep.internal.input.dates.DateColumn;
import org.fairprice.sweep.internal.input.series.CostTable;
import org.fairprice.sweep.internal.input.series.DataTable;
import org.fairprice.sweep.internal.input.series.DatedSeries;
import org.fairprice.sweep.internal.input.series.ShockTable;

/**
 * The files of quarterly numbers that every point of a run may share. Flags, checks, stored keys
 * and Python's arguments follow from these declarations.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are immutable, and the readers have no state.
public enum SeriesKind {
  COSTS(
      "cost_series",
      "A table with a column 'cost', one row a quarter; 1.1 is 10% above the old trend.",
      CostTable.COLUMNS,
      (source, expected, options, notes) -> undated(CostTable.read(source, expected, notes)),
      "the whole path of cost",
      List.of(Parameter.COST_SHOCK, Parameter.COST_PERSISTENCE, Parameter.COST_DELAY)) {
    @Override
    public Parameters attach(Parameters point, QuarterlySeries series) {
      IntStream quarters = IntStream.range(0, series.size());
      return point.withCosts(
          CostSeries.of(quarters.mapToDouble(t -> series.value(CostTable.COST, t)).toArray()));
    }

    @Override
    Optional<String> text(Parameters point) {
      return point.costs().map(CostSeries::toString);
    }

    @Override
    public Optional<String> objection(List<Output> outputs) {
      return outputs.stream().allMatch(Output::allowsCostSeries)
          ? Optional.empty()
          : Optional.of(
              "passthrough is undefined for a series of costs. Ask for the price in some quarters, as in --outputs price_q0,price_q8.");
    }
  },
  SHOCKS(
      "shock_series",
      "A transition's foreseen shocks: a table with any of the columns %s, as fractions, one row a quarter."
          .formatted(String.join(", ", QuarterlySeries.SHOCKS)),
      ShockTable.COLUMNS,
      (source, expected, options, notes) -> undated(ShockTable.read(source, expected, notes)),
      "the whole path of every shock",
      List.of(
          Parameter.SHOCK_DELAY,
          Parameter.MONETARY_SHOCK,
          Parameter.TECHNOLOGY_SHOCK,
          Parameter.NATURAL_RATE_SHOCK,
          Parameter.WAGE_MARKUP_SHOCK)) {
    @Override
    public Parameters attach(Parameters point, QuarterlySeries series) {
      return point.withShocks(series);
    }

    @Override
    Optional<String> text(Parameters point) {
      return point.shocks().map(QuarterlySeries::toString);
    }
  },
  DATA(
      "data_series",
      "Observed series, for a likelihood: a table with any of the columns %s, or a model file's varobs, one row a quarter. An empty cell is a missing value."
          .formatted(String.join(", ", QuarterlySeries.OBSERVED)),
      DateColumn.NAMES,
      DataTable::read,
      "the observed series",
      List.of()) {
    @Override
    public Parameters attach(Parameters point, QuarterlySeries series) {
      return point.withData(series, series.names());
    }

    @Override
    public List<String> columns(Economies economies) {
      return Lists.join(
          economies.observed().stream().map(Endogenous::name).toList(), super.columns(economies));
    }

    @Override
    Optional<String> text(Parameters point) {
      return point.data().map(QuarterlySeries::toString);
    }

    @Override
    public List<String> optionKeys() {
      return List.of("start", "end", "units", SeriesFile.PRESAMPLE, SeriesFile.DEMEAN);
    }

    @Override
    boolean matters(List<Output> outputs, Predicate<ModelParameter> used) {
      return outputs.stream().anyMatch(Output::needsData);
    }
  };

  /** Reads and checks a user's table. */
  public interface Reader {
    DatedSeries read(
        TableSource source, Expectation expected, DataTable.Options options, Consumer<String> notes)
        throws IOException;
  }

  private final String valuesKey;
  private final String description;
  private final List<String> columns;
  private final Reader reader;
  private final String gives;
  private final List<Parameter> replaces;

  SeriesKind(
      String valuesKey,
      String description,
      List<String> columns,
      Reader reader,
      String gives,
      List<Parameter> replaces) {
    this.valuesKey = valuesKey;
    this.description = description;
    this.columns = columns;
    this.reader = reader;
    this.gives = gives;
    this.replaces = replaces;
  }

  private static DatedSeries undated(QuarterlySeries series) {
    return new DatedSeries(series, Optional.empty());
  }

  /** The point with this series. */
  public abstract Parameters attach(Parameters point, QuarterlySeries series);

  /** The series that a point has, as it is stored. */
  abstract Optional<String> text(Parameters point);

  /** Reads stored text. A lone series need not be named. */
  QuarterlySeries parse(String text) {
    Map<String, double[]> series = new HashMap<>();
    for (String one : text.split(";", -1)) {
      int sign = one.indexOf('=');
      String[] values = one.substring(sign + 1).split(",", -1);
      series.put(
          sign < 0 ? columns.get(0) : one.substring(0, sign),
          Arrays.stream(values)
              .mapToDouble(x -> x.equals("NaN") ? Double.NaN : NumberText.parse(x))
              .toArray());
    }
    return QuarterlySeries.of(series);
  }

  /** Why these outputs cannot be computed from such a series, if they cannot. */
  public Optional<String> objection(List<Output> outputs) {
    return Optional.empty();
  }

  /** The name of its setting, and the key of the file's name. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The key of the numbers themselves, which alone decide the table. */
  public String valuesKey() {
    return valuesKey;
  }

  /** The key of the date of its first quarter. */
  String firstKey() {
    return key() + "_first_quarter";
  }

  /** The keys of the settings that apply to this kind of file alone. */
  public List<String> optionKeys() {
    return List.of();
  }

  /** Whether a key of a stored specification is about it. */
  boolean hasKey(String stored) {
    return List.of(key(), valuesKey, firstKey()).contains(stored) || optionKeys().contains(stored);
  }

  /** The help of its setting. */
  public String description() {
    return description;
  }

  /** Every name that has a meaning in its table. */
  public List<String> columns(Economies economies) {
    return columns;
  }

  public Reader reader() {
    return reader;
  }

  /** What it gives, in words, and so leaves no room for. */
  public String gives() {
    return gives;
  }

  /** The parameters that are refused beside it. */
  public List<Parameter> replaces() {
    return replaces;
  }

  /** Whether it has an effect. Whatever depends on a parameter that it replaces follows it. */
  boolean matters(List<Output> outputs, Predicate<ModelParameter> used) {
    return used.test(replaces.get(0));
  }
}
