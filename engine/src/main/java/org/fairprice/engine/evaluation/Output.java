package org.fairprice.engine.evaluation;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairprice.engine.Economy;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.jspecify.annotations.Nullable;

/** Something that can be computed at a point: a column of a sweep (docs/sweeps.md). Immutable. */
public final class Output {
  private final Label label;
  private final Inputs inputs;
  private final Source source;
  private final Formula formula;

  /** The economy whose values the firm's parameters take, if it has values for any. */
  private final @Nullable LinearEconomy host;

  /** What a table says of an output. */
  record Label(
      String name, String unit, String description, List<String> categories, String heading) {
    Label(String name, String unit, String description) {
      this(name, unit, description, List.of(), "");
    }

    Label headed(String words) {
      return new Label(name, unit, description, categories, words);
    }

    /** The output that has this label. */
    Output computed(Inputs inputs, Source source, Formula formula) {
      return new Output(this, inputs, source, formula, null);
    }
  }

  /** The value at one point of the workbench's batch, or NaN if there is none. */
  interface Formula {
    double at(Workbench bench, int point);
  }

  private Output(
      Label label, Inputs inputs, Source source, Formula formula, @Nullable LinearEconomy host) {
    this.host = host;
    this.label = label;
    this.inputs = inputs;
    this.source = source;
    this.formula = formula;
  }

  /**
   * The output with this name, such as "markup", "passthrough_q4" or "price_q4".
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Output named(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalArgumentException("there is no output named '" + name + "'"));
  }

  /** The output with exactly this name, if there is one. */
  public static Optional<Output> find(String name) {
    return Catalogue.find(name);
  }

  /**
   * The same among the outputs of one economy. A model file that ties its parameters to the firm
   * also has the firm's outputs.
   *
   * @throws IllegalArgumentException if the name can be read in two ways
   */
  public static Optional<Output> find(Economy economy, String name) {
    return Catalogue.find(LinearEconomy.of(economy), name);
  }

  /**
   * The parameters that these targets imply, as outputs with the same names.
   *
   * @see Calibrator#implied
   */
  public static List<Output> impliedBy(Set<Parameter> targets) {
    return Calibrator.implied(targets).stream().map(Catalogue::implied).toList();
  }

  /** The eight outputs that a sweep has unless it names others. */
  public static List<Output> defaults() {
    return Catalogue.DEFAULTS;
  }

  /** The 65 outputs that {@code --outputs all} means. */
  public static List<Output> all() {
    return Catalogue.all();
  }

  /** Every output with a name of its own. Families such as {@code passthrough_qN} have more. */
  public static List<Output> declared() {
    return Catalogue.declared();
  }

  /** The same among the outputs of one economy. */
  public static List<Output> declared(Economy economy) {
    return Catalogue.declared(LinearEconomy.of(economy)).toList();
  }

  /** The name of its column. */
  public String name() {
    return label.name();
  }

  /** The unit of measurement. */
  public String unit() {
    return label.unit();
  }

  /** The meaning, in a few words. */
  public String description() {
    return label.description();
  }

  /** Fewer words still, to head a column; empty if its name says enough. */
  public String heading() {
    return label.heading();
  }

  /** The names that the values 0, 1, … stand for; empty for a number. */
  public List<String> categories() {
    return label.categories();
  }

  /** The parameters that can change its value. Targets add {@link Calibrator#inputs}. */
  public Set<Parameter> dependsOn() {
    return builtIn(inputs());
  }

  /**
   * The same without those that are idle in a design, as the rule's are under commitment.
   *
   * @param fixed has the values of the parameters that do not vary
   */
  public Set<Parameter> dependsOn(Parameters fixed, Collection<Parameter> varying) {
    return builtIn(inputs(fixed, varying));
  }

  /** The same at zero trend inflation, where acclimation has no effect on most outputs. */
  public Set<Parameter> dependsOnAtZeroInflation() {
    return builtIn(inputs.atZeroInflation());
  }

  /** What {@link #dependsOn()} gives, and an economy's own parameters too. */
  public Set<ModelParameter> inputs() {
    return inputs.always();
  }

  /** What {@link #dependsOn(Parameters, Collection)} gives, and an economy's own parameters too. */
  public Set<ModelParameter> inputs(
      Parameters fixed, Collection<? extends ModelParameter> varying) {
    return inputs.at(fixed, varying);
  }

  private static Set<Parameter> builtIn(Set<ModelParameter> all) {
    Set<Parameter> some = EnumSet.allOf(Parameter.class);
    some.retainAll(all);
    return Collections.unmodifiableSet(some);
  }

  /**
   * Roughly how long a value takes, for sharing out work; 0 where it is about a microsecond or
   * less.
   */
  public double typicalSeconds() {
    return source.typicalSeconds;
  }

  /** Whether a point must have {@link Parameters#withData data} for it. */
  public boolean needsData() {
    return name().endsWith(EconomyOutputs.LIKELIHOOD);
  }

  /** False for passthrough, which has no meaning where cost follows a series. */
  public boolean allowsCostSeries() {
    return source.allowsCostSeries();
  }

  /**
   * If a parameter seems to matter to this output and does not: why, and what to ask for instead.
   */
  public Optional<String> pitfall(Parameter parameter) {
    return source.pitfall(parameter).map(words -> name() + " " + words);
  }

  /** Why there is no value at a point, in an economist's words; empty if there is one. */
  public Optional<String> explain(Parameters point) {
    Reason reason =
        new Evaluator(List.of(this), Kernel.SCALAR).evaluate(PointBatch.of(point)).reason(this, 0);
    if (reason == Reason.NONE) {
      return Optional.empty();
    }
    try {
      source.solveAgain.accept(Calibrator.meet(host == null ? point : host.completed(point)));
    } catch (NoSolutionException e) {
      return Optional.ofNullable(e.getMessage());
    }
    return Optional.of(
        name() + " cannot be computed here in double precision, or within the limits on work.");
  }

  /** The same output, at the values that an economy gives to the firm's parameters. */
  Output within(LinearEconomy economy) {
    return economy.firmInputs().isEmpty()
        ? this
        : new Output(label, inputs.and(economy.firmInputs()), source, formula, economy);
  }

  @Nullable LinearEconomy host() {
    return host;
  }

  Source source() {
    return source;
  }

  Formula formula() {
    return formula;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Output that && name().equals(that.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
