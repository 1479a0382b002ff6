package org.fairprice.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Every built-in parameter, in the order of a grid's axes, slowest first. Targets are the
 * exception: they vary more slowly than all the others.
 */
public enum Parameter implements ModelParameter {
  THETA(9, Range.atLeast(0), "dimensionless", "Concern for fairness"),
  GAMMA(0.8, Ranges.BELOW_ONE, "dimensionless", "Underinference of cost from price"),
  EPSILON(2.23, Range.above(1), "dimensionless", "Elasticity of substitution between goods"),
  CHI(0, Ranges.UP_TO_ONE, "dimensionless", "Acclimation to trend inflation"),
  DELTA(0.99, Ranges.INTERIOR, "per quarter", "Discount factor"),
  ETA(1.1, Range.atLeast(0), "dimensionless", "Inverse Frisch elasticity of labour supply"),
  ALPHA(1, new Range(0, false, 1, true), "dimensionless", "Elasticity of output to employment"),
  PSI(1.5, Range.atLeast(0), "dimensionless", "Response of the interest rate to inflation"),
  RHO_MONETARY(0.75, Ranges.BELOW_ONE, "per quarter", "Persistence of the monetary shock"),
  RHO_TECHNOLOGY(0.9, Ranges.BELOW_ONE, "per quarter", "Persistence of the technology shock"),
  INFLATION(0, Ranges.ANY, "fraction per year", "Trend inflation"),
  COST_SHOCK(0.01, Range.above(-1), "fraction", "Change in cost; 0 gives the linear limit"),
  XI(0.67, Ranges.INTERIOR, "per quarter", "Textbook model: share of prices left unchanged"),
  TEXTBOOK_EPSILON(
      3, Range.above(1), "dimensionless", "Textbook model: elasticity of substitution"),
  /** Where a number is needed, it is the ordinal of a {@link Demand}. */
  DEMAND(0, Ranges.UP_TO_ONE, "category", "Demand curve along the price path"),
  COST_PERSISTENCE(
      1, Ranges.UP_TO_ONE, "per quarter", "Share of the cost shock left after each quarter"),
  COST_DELAY(
      0,
      new Range(0, true, 200, true),
      "quarters",
      "Whole quarters from the news to the change in cost"),
  /** Where a number is needed, it is the ordinal of an {@link Expectations}. */
  EXPECTATIONS(0, Ranges.UP_TO_ONE, "category", "What the firm knows of its future cost"),
  MONETARY_SHOCK(0, Ranges.ANY, "fraction per quarter", "Shock to the interest rate in quarter 0"),
  TECHNOLOGY_SHOCK(0, Ranges.ANY, "fraction", "Shock to log technology in quarter 0"),
  NATURAL_RATE_SHOCK(
      0, Ranges.ANY, "fraction per quarter", "Shock to the natural rate in quarter 0"),
  WAGE_MARKUP_SHOCK(0, Ranges.ANY, "fraction", "Shock to the log wage markup in quarter 0"),
  RHO_NATURAL_RATE(0.8, Ranges.BELOW_ONE, "per quarter", "Persistence of the natural-rate shock"),
  RHO_WAGE_MARKUP(0.8, Ranges.BELOW_ONE, "per quarter", "Persistence of the wage-markup shock"),
  /** NaN, the default, stands for the same as {@link #INFLATION}. */
  INITIAL_INFLATION(
      Double.NaN, Ranges.ANY, "fraction per year", "Old inflation target, if it changes"),
  /** NaN, the default, stands for no floor. */
  RATE_FLOOR(Double.NaN, Ranges.ANY, "fraction per year", "Lower bound on the interest rate"),
  /** The paper gives no value; 6 is ours. */
  NU(6, Range.above(1), "dimensionless", "Substitution between kinds of labour, for welfare"),
  /** Alone it implies ε. See {@link #isTarget}. */
  TARGET_MARKUP(Double.NaN, new Range(1, false, 1e6, true), "ratio", "Target for the markup"),
  TARGET_IMPACT(Double.NaN, Ranges.PASSTHROUGH, "fraction", "Target for passthrough on impact"),
  TARGET_TWO_YEAR(
      Double.NaN, Ranges.PASSTHROUGH, "fraction", "Target for passthrough after two years"),
  /** NaN, the default, stands for the same as {@link #COST_SHOCK}. */
  TARGET_SHOCK(
      Double.NaN, Range.above(-1), "fraction", "Cost shock at which the passthrough targets hold"),
  TARGET_QUARTER(
      8,
      new Range(1, true, 1000, true),
      "quarters",
      "Quarter of the second passthrough target, if it is not two years"),
  /** This and all that follow are ours. Taylor's 0.5, for the annual rate, is 0.125 here. */
  PSI_GAP(
      0,
      Range.atLeast(0),
      "dimensionless",
      "Response of the quarterly interest rate to the output gap"),
  RATE_SMOOTHING(
      0, Ranges.BELOW_ONE, "per quarter", "Weight of last quarter's interest rate in the rule"),
  SHOCK_DELAY(
      0,
      new Range(0, true, 200, true),
      "quarters",
      "Whole quarters from the news to the shocks of a transition"),
  ACCLIMATION_SPEED(
      1,
      new Range(0, false, 1, true),
      "per quarter",
      "Share of the way to a new fair markup that customers go"),
  SIGMA_MONETARY(
      0.0025,
      Range.atLeast(0),
      "fraction per quarter",
      "Standard deviation of monetary innovations"),
  SIGMA_TECHNOLOGY(
      0.01, Range.atLeast(0), "fraction", "Standard deviation of technology innovations"),
  SIGMA_NATURAL_RATE(
      0,
      Range.atLeast(0),
      "fraction per quarter",
      "Standard deviation of natural-rate innovations"),
  SIGMA_WAGE_MARKUP(
      0, Range.atLeast(0), "fraction", "Standard deviation of wage-markup innovations"),
  /** Where a number is needed, it is the ordinal of a {@link Policy}. */
  POLICY(0, new Range(0, true, 2, true), "category", "Who sets the interest rate"),
  /** The default weighs the gap like annual inflation. */
  GAP_WEIGHT(
      0.0625,
      Range.above(0),
      "dimensionless",
      "Weight of the output gap in the central bank's loss"),
  PERCEIVED_MARKUP_WEIGHT(
      0,
      Range.atLeast(0),
      "dimensionless",
      "Weight of the perceived markup in the central bank's loss");

  /** What is written for a parameter that {@link #isOptional is optional} and left out. */
  public static final String NONE = "none";

  /** Ranges that several share. An enum's constants cannot read its own static fields. */
  private static final class Ranges {
    static final Range ANY = Range.above(Double.NEGATIVE_INFINITY);
    static final Range UP_TO_ONE = new Range(0, true, 1, true);
    static final Range BELOW_ONE = new Range(0, true, 1, false);
    static final Range INTERIOR = new Range(0, false, 1, false);
    static final Range PASSTHROUGH = new Range(0, false, 10, true);
  }

  private final double defaultValue;

  @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
  private final Range range;

  private final String unit;
  private final String description;
  private final boolean whole;
  private final String label = name().toLowerCase(Locale.ROOT);

  Parameter(double defaultValue, Range range, String unit, String description) {
    this.defaultValue = defaultValue;
    this.range = range;
    this.unit = unit;
    this.description = description;
    whole = unit.equals("category") || unit.equals("quarters");
  }

  @Override
  public String label() {
    return label;
  }

  /** The paper's value, where it has one. */
  @Override
  public double defaultValue() {
    return defaultValue;
  }

  @Override
  public Range range() {
    return range;
  }

  @Override
  public String unit() {
    return unit;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<String> categories() {
    return switch (this) {
      case DEMAND -> List.of(Demand.PUBLISHED.label(), Demand.DERIVED.label());
      case EXPECTATIONS -> List.of(Expectations.FORESIGHT.label(), Expectations.SURPRISE.label());
      case POLICY -> Arrays.stream(Policy.values()).map(Policy::label).toList();
      default -> List.of();
    };
  }

  @Override
  public boolean isWhole() {
    return whole;
  }

  @Override
  public boolean isOptional() {
    return Double.isNaN(defaultValue);
  }

  /**
   * Whether it is a moment from which θ, γ or ε is found. An {@code Evaluator} meets targets; any
   * other solver needs a point that a {@code Calibrator} has been through.
   */
  @Override
  public boolean isTarget() {
    return this == TARGET_MARKUP || this == TARGET_IMPACT || this == TARGET_TWO_YEAR;
  }
}
