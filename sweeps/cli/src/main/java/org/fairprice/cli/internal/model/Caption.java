package org.fairprice.cli.internal.model;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.run.Quantities;
import org.fairprice.sweep.internal.spec.Listing;
import org.fairprice.sweep.internal.spec.Plan;
import org.fairprice.sweep.internal.spec.SeriesKind;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;

/** Says under a figure which cases it shows. */
final class Caption {
  /** More parameters than this, as in posterior draws, are only counted. */
  private static final int MOST_NAMED = 6;

  /**
   * The paper has no values for our shocks, for any shock's variance, or for the central bank's
   * loss.
   */
  private static final Set<Parameter> OURS =
      EnumSet.of(
          Parameter.RHO_NATURAL_RATE,
          Parameter.RHO_WAGE_MARKUP,
          Parameter.SIGMA_MONETARY,
          Parameter.GAP_WEIGHT);

  private final Cases cases;
  private final Plan plan;
  private final Experiment experiment;

  /**
   * The parameters that differ between cases, and the values of the rest, some of which a points
   * file may hold.
   */
  private final List<ModelParameter> varying = new ArrayList<>();

  private Parameters fixed;

  Caption(Cases cases) {
    this.cases = cases;
    plan = cases.plan();
    experiment = plan.experiment().orElseThrow();
    fixed = plan.fixed();
    for (ModelParameter p : plan.design().varying()) {
      Column column = experiment.beside(Column.of(p));
      double[] values =
          plan.columns().contains(column)
              ? cases.all().stream().mapToDouble(one -> one.first(column)).distinct().toArray()
              : new double[0];
      if (cases.areMany() && values.length == 1 && !Double.isNaN(values[0])) {
        fixed = fixed.with(p, values[0]);
      } else {
        varying.add(p);
      }
    }
  }

  /** The parameters, any file of shocks or data, and any warning about the points. */
  String text() {
    Optional<String> warning = plan.specification().listing().flatMap(Listing::warning);
    return held() + ignored() + shocks() + warning.map(" "::concat).orElse("");
  }

  /** The same, after a count of the cases if they are many and only this summary is drawn. */
  String text(String summary, Predicate<Cases.Case> solved) {
    return cases.areMany() ? summarised(summary, solved) : text();
  }

  /** The same, however few they are. */
  String summarised(String summary, Predicate<Cases.Case> solved) {
    return summary + over() + leftOut(solved) + " " + text();
  }

  /** Names those of a few cases that have no solution; many are counted instead. */
  String failures() {
    return cases.areMany()
        ? ""
        : cases.groups().stream()
            .filter(group -> !cases.isSolved(group))
            .map(group -> " No solution at " + group.name() + ".")
            .collect(Collectors.joining());
  }

  /** Whether a shock may be known before it strikes. */
  boolean hasNews() {
    return !plan.specification().series().isEmpty()
        || Stream.of(Parameter.COST_DELAY, Parameter.SHOCK_DELAY)
            .anyMatch(p -> experiment.uses().contains(p) && Dependence.isSet(p, varying, fixed));
  }

  private String over() {
    List<String> names = varying.stream().map(p -> Labels.symbol(p)).toList();
    return " over %s cases%s%s."
        .formatted(
            Quantities.count(plan.design().rows()),
            experiment.variants() > 1 ? " of each model" : "",
            names.isEmpty()
                ? ""
                : ", which differ in "
                    + (names.size() > MOST_NAMED
                        ? names.size() + " parameters"
                        : String.join(", ", names)));
  }

  private String leftOut(Predicate<Cases.Case> solved) {
    StringBuilder words = new StringBuilder();
    for (Cases.Group group : cases.byVariant()) {
      long count = group.cases().stream().filter(solved.negate()).count();
      if (count > 0) {
        words.append(
            " %s%s no solution and %s left out."
                .formatted(
                    group.name().isEmpty() ? "Of these, " : "In the " + group.name() + ", ",
                    Quantities.count(count) + (count == 1 ? " has" : " have"),
                    count == 1 ? "is" : "are"));
      }
    }
    return words.isEmpty() ? " All have a solution." : words.toString();
  }

  private String shocks() {
    return plan.specification().series().stream()
        .filter(file -> file.kind() == SeriesKind.SHOCKS || file.kind() == SeriesKind.DATA)
        .map(
            file ->
                " The %s are those in %s."
                    .formatted(file.kind().key(), new File(file.title()).getName()))
        .collect(Collectors.joining());
  }

  /** Some parameters, with the inputs of any calibration that sets one of them. */
  private List<ModelParameter> withTargets(Set<ModelParameter> used) {
    Set<Parameter> targets = plan.specification().targets();
    boolean matter = Calibrator.implied(targets).stream().anyMatch(used::contains);
    return Stream.<ModelParameter>concat(
            used.stream(), matter ? Calibrator.inputs(targets).stream() : Stream.empty())
        .distinct()
        .sorted(ModelParameter.ORDER)
        .toList();
  }

  /** Those that matter and are held away from their defaults. */
  private List<ModelParameter> changed() {
    return withTargets(experiment.uses()).stream()
        .filter(p -> plan.specification().economies().isChanged(p, fixed))
        .toList();
  }

  /** The sentences that name them. */
  private String held() {
    boolean ours =
        !plan.specification().economies().areBuiltIn()
            || !Collections.disjoint(experiment.uses(), OURS);
    String implied =
        plan.specification().implied().stream()
            .map(p -> Labels.symbol(p))
            .collect(Collectors.joining(", "));
    return (changed().isEmpty() ? "" : "At " + Labels.values(changed(), fixed) + ". ")
        + (withTargets(experiment.uses()).contains(Parameter.TARGET_MARKUP)
            ? "The targets fix " + implied + ". "
            : "")
        + (changed().isEmpty() && varying.isEmpty() ? "Parameters" : "Other parameters")
        + (!plan.specification().economies().files().isEmpty()
            ? " have the file's values."
            : ours ? " have their defaults." : " have the paper's values.");
  }

  /** Says which of the values in the caption and the legend mean nothing to some of the lines. */
  private String ignored() {
    StringBuilder words = new StringBuilder();
    for (int variant = 0; variant < experiment.variants(); variant++) {
      List<ModelParameter> used = withTargets(experiment.usesByVariant().get(variant));
      String names =
          Stream.concat(
                  changed().stream(),
                  varying.size() > MOST_NAMED ? Stream.empty() : varying.stream())
              .filter(p -> !used.contains(p))
              .map(p -> Labels.symbol(p))
              .collect(Collectors.joining(", "));
      String who = experiment.name(variant).isEmpty() ? "figure" : experiment.name(variant);
      words.append(names.isEmpty() ? "" : " The " + who + " does not depend on " + names + ".");
    }
    return words.toString();
  }
}
