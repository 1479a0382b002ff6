package org.fairprice.engine;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One point in parameter space. Immutable, and always within range. */
public final class Parameters {
  private static final Parameters DEFAULTS =
      new Parameters(
          Arrays.stream(Parameter.values()).mapToDouble(Parameter::defaultValue).toArray(),
          0,
          Map.of(),
          Attachments.NONE);

  private final double[] values;

  /** The {@link #bit} of each built-in parameter that was set. */
  final long set;

  /** By label, the values that were set of an economy's own parameters. */
  final Map<String, Double> own;

  final Attachments series;

  Parameters(double[] values, long set, Map<String, Double> own, Attachments series) {
    this.set = set;
    this.own = own;
    this.values = values;
    this.series = series;
  }

  /** The paper's calibration. */
  public static Parameters defaults() {
    return DEFAULTS;
  }

  /**
   * A copy with one value changed.
   *
   * @throws IllegalArgumentException if the value is out of range
   */
  public Parameters with(Parameter parameter, double value) {
    double[] changed = values.clone();
    // Adding zero turns -0.0 into 0.0, which keeps the sign of a vertical slope positive.
    changed[parameter.ordinal()] = parameter.require(value) + 0.0;
    return new Parameters(changed, set | bit(parameter), own, series);
  }

  /** The same for a parameter of any economy. */
  public Parameters with(ModelParameter parameter, double value) {
    if (parameter instanceof Parameter builtIn) {
      return with(builtIn, value);
    }
    Map<String, Double> changed = new TreeMap<>(own);
    changed.put(parameter.label(), parameter.require(value) + 0.0);
    return new Parameters(values, set, changed, series);
  }

  /** A copy with another demand curve. */
  public Parameters with(Demand demand) {
    return with(Parameter.DEMAND, demand.ordinal());
  }

  /** A copy with another policy. */
  public Parameters with(Policy policy) {
    return with(Parameter.POLICY, policy.ordinal());
  }

  /** A copy with other expectations. */
  public Parameters with(Expectations expectations) {
    return with(Parameter.EXPECTATIONS, expectations.ordinal());
  }

  /**
   * A copy in which cost follows a series, and not {@code cost_shock}, its persistence and its
   * delay.
   */
  public Parameters withCosts(CostSeries costs) {
    return new Parameters(values, set, own, series.withCosts(costs));
  }

  /**
   * A copy whose transition has these foreseen shocks, and not the first values, persistences and
   * delay of the parameters. A shock is zero where it is not given.
   *
   * @throws IllegalArgumentException if a name is not in {@link QuarterlySeries#SHOCKS}, or a value
   *     is not finite
   */
  public Parameters withShocks(QuarterlySeries shocks) {
    return new Parameters(
        values,
        set,
        own,
        series.withShocks(shocks.require(QuarterlySeries.SHOCKS, Double::isFinite)));
  }

  /**
   * A copy with the data that a likelihood is of, as fractions per quarter.
   *
   * @throws IllegalArgumentException if a name is not in {@link QuarterlySeries#OBSERVED}, or a
   *     value is infinite
   */
  public Parameters withData(QuarterlySeries data) {
    return withData(data, QuarterlySeries.OBSERVED);
  }

  /** The same for an economy in which the series of these names are observed. */
  public Parameters withData(QuarterlySeries data, List<String> observed) {
    return new Parameters(
        values,
        set,
        own,
        series.withData(data.require(observed, value -> !Double.isInfinite(value))));
  }

  /**
   * A copy whose likelihood is conditional on so many first quarters of the data, and does not
   * count them.
   *
   * @throws IllegalArgumentException if that is negative
   */
  public Parameters withPresample(int quarters) {
    Range.atLeast(0).require("presample", quarters);
    return new Parameters(values, set, own, series.counting(quarters, series.demeans()));
  }

  /**
   * A copy whose data lose their own means, and not the steady state. In the built-in models they
   * always do.
   */
  public Parameters demeaning() {
    return new Parameters(values, set, own, series.counting(series.presample(), true));
  }

  /** Whether it is {@link #demeaning}. */
  public boolean demeans() {
    return series.demeans();
  }

  /** The data, if there are any. */
  public Optional<QuarterlySeries> data() {
    return Optional.ofNullable(series.data());
  }

  /** The series that a transition's shocks follow, if there are any. */
  public Optional<QuarterlySeries> shocks() {
    return Optional.ofNullable(series.shocks());
  }

  /** The series that cost follows, if there is one. */
  public Optional<CostSeries> costs() {
    return Optional.ofNullable(series.costs());
  }

  /** The value of one parameter. */
  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** The same for a parameter of any economy. */
  public double get(ModelParameter parameter) {
    return parameter instanceof Parameter builtIn
        ? get(builtIn)
        : own.getOrDefault(parameter.label(), parameter.defaultValue());
  }

  /**
   * Whether a parameter was given its value, even if that is the default. A model file's own value
   * holds where it was not. Points that differ only in this are equal.
   */
  public boolean isSet(ModelParameter parameter) {
    return parameter instanceof Parameter builtIn
        ? (set & bit(builtIn)) != 0
        : own.containsKey(parameter.label());
  }

  /** A built-in parameter's place in a mask. */
  static long bit(Parameter parameter) {
    return 1L << parameter.ordinal();
  }

  /** The {@link Parameter#isTarget targets} that it has. */
  public Set<Parameter> targets() {
    Set<Parameter> targets = EnumSet.range(Parameter.TARGET_MARKUP, Parameter.TARGET_TWO_YEAR);
    targets.removeIf(target -> Double.isNaN(get(target)));
    return targets;
  }

  /**
   * Returns this point, for a solver that takes θ, γ and ε as they stand.
   *
   * @throws IllegalArgumentException if it has a target, which that solver would ignore
   */
  public Parameters requireNoTargets() {
    if (!targets().isEmpty()) {
      throw new IllegalArgumentException(
          "this point has targets; meet them first with Calibrator.meet");
    }
    return this;
  }

  /** The demand curve along the price path. */
  public Demand demand() {
    return get(Parameter.DEMAND) == 0 ? Demand.PUBLISHED : Demand.DERIVED;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters that
        && Arrays.equals(values, that.values)
        && own.equals(that.own)
        && series.equals(that.series);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(values), own, series);
  }

  @Override
  public String toString() {
    return Arrays.stream(Parameter.values())
        .map(p -> p.label() + "=" + p.text(get(p)))
        .collect(
            Collectors.joining(", ", "{", (own.isEmpty() ? "" : ", set=" + own) + series + "}"));
  }
}
