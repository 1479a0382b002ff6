package org.fairprice.engine;

import java.util.List;
import java.util.Locale;

/** Every parameter of the model, in the order of a grid's axes, slowest first. */
public enum Parameter {
  THETA(9, Range.atLeast(0), "dimensionless", "Concern for fairness"),
  GAMMA(0.8, new Range(0, true, 1, false), "dimensionless", "Underinference of cost from price"),
  EPSILON(2.23, Range.above(1), "dimensionless", "Elasticity of substitution between goods"),
  CHI(0, new Range(0, true, 1, true), "dimensionless", "Acclimation to trend inflation"),
  DELTA(0.99, new Range(0, false, 1, false), "per quarter", "Discount factor"),
  ETA(1.1, Range.atLeast(0), "dimensionless", "Inverse Frisch elasticity of labour supply"),
  ALPHA(1, new Range(0, false, 1, true), "dimensionless", "Elasticity of output to employment"),
  PSI(1.5, Range.atLeast(0), "dimensionless", "Response of the interest rate to inflation"),
  RHO_MONETARY(
      0.75, new Range(0, true, 1, false), "per quarter", "Persistence of the monetary shock"),
  RHO_TECHNOLOGY(
      0.9, new Range(0, true, 1, false), "per quarter", "Persistence of the technology shock"),
  INFLATION(0, Range.above(Double.NEGATIVE_INFINITY), "fraction per year", "Trend inflation"),
  COST_SHOCK(
      0.01, Range.above(-1), "fraction", "Permanent change in cost; 0 gives the linear limit"),
  XI(
      0.67,
      new Range(0, false, 1, false),
      "per quarter",
      "Textbook model: share of prices left unchanged"),
  TEXTBOOK_EPSILON(
      3, Range.above(1), "dimensionless", "Textbook model: elasticity of substitution"),
  /** Where a number is needed, it is the ordinal of a {@link Demand}. */
  DEMAND(0, new Range(0, true, 1, true), "category", "Demand curve along the price path");

  private final double defaultValue;

  @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
  private final Range range;

  private final String unit;
  private final String description;

  Parameter(double defaultValue, Range range, String unit, String description) {
    this.defaultValue = defaultValue;
    this.range = range;
    this.unit = unit;
    this.description = description;
  }

  /** The name of the column, such as {@code cost_shock}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The paper's value. */
  public double defaultValue() {
    return defaultValue;
  }

  /** The values allowed. */
  public Range range() {
    return range;
  }

  /** The unit of measurement. */
  public String unit() {
    return unit;
  }

  /** The meaning, in a few words. */
  public String description() {
    return description;
  }

  /** The names that the values 0, 1, … stand for; empty for a numeric parameter. */
  public List<String> categories() {
    return this == DEMAND ? List.of(Demand.PUBLISHED.label(), Demand.DERIVED.label()) : List.of();
  }

  /**
   * Returns the value if this parameter may take it.
   *
   * @throws IllegalArgumentException naming the value and what is allowed
   */
  public double require(double value) {
    if (this == DEMAND && value != 0 && value != 1) {
      throw new IllegalArgumentException(
          "demand = " + value + " must be 0 (published) or 1 (derived)");
    }
    return range.contains(value) ? value : range.require(label(), value);
  }
}
