package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.QuarterlySeries;
import org.fairprice.engine.Range;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.Exogenous;
import org.fairprice.internal.economy.Inputs;
import org.fairprice.internal.economy.LinearEconomy;
import org.fairprice.internal.economy.Solution;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.output.Experiment;
import org.fairprice.sweep.internal.output.Experiment.Index;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Column;

/** {@code fairprice irf}. */
final class IrfCommand implements ModelCommand {
  private static final Setting SHOCK =
      new Setting(
              "shock",
              String.join("|", QuarterlySeries.SHOCKS),
              "A model file has its own, and then the default is the first that is switched on. Default: monetary.")
          .meaning(settings -> shock(settings).name());
  private static final Setting SIZE =
      new Setting(
              "size",
              "X",
              "The shock in quarter 0, as a quarterly fraction. Default: -0.0025 for the two that are rates (a monetary loosening), and else 0.01. In a model file: one standard deviation, in its own units.")
          .meaning(IrfCommand::size);
  private static final Setting EIGENVALUES =
      new Setting(
          "eigenvalues",
          "",
          "Print the eigenvalues and the verdict as the table, in place of the responses.");

  private static final Column WHICH_SHOCK = Models.COLUMN.named("shock");
  private static final Column VERDICT = Column.of("determinacy", Column.Type.TEXT);
  private static final Column REAL = Column.number("real", "dimensionless", "Real part");
  private static final Column IMAGINARY =
      Column.number("imaginary", "dimensionless", "Imaginary part");
  private static final Column MODULUS = Column.number("modulus", "dimensionless", "Modulus");

  private static Exogenous shock(Settings settings) {
    Models models = Models.of(settings);
    List<Exogenous> shocks = models.commonShocks();
    if (shocks.isEmpty()) {
      throw settings.refusal(
          Models.SETTING, "irf needs a shock that every model has, under one name");
    }
    List<String> names = shocks.stream().map(Exogenous::name).toList();
    // A file often declares shocks that it leaves switched off, whose responses would all be zero.
    return settings
        .get(SHOCK, name -> shocks.get(names.indexOf(Names.require("shock", name, names))))
        .or(
            () ->
                shocks.stream().filter(shock -> shock.deviation().defaultValue() != 0).findFirst())
        .orElse(shocks.get(0));
  }

  /** Empty for one standard deviation, which may differ from case to case. */
  private static OptionalDouble size(Settings settings) {
    return settings
        .number(SIZE, new Range(-1e6, true, 1e6, true))
        .map(OptionalDouble::of)
        .orElse(shock(settings).usualSize());
  }

  private static OverTime columns(Models models, Exogenous shock) {
    List<Drawing.Panel> panels =
        Responses.to(shock, models.first(), models.variables()).stream()
            .map(Responses::panel)
            .toList();
    List<String> printed = models.first().emphasis().printed();
    Map<Boolean, List<Column>> isUsual =
        panels.stream()
            .map(Drawing.Panel::column)
            .collect(Collectors.partitioningBy(column -> printed.contains(column.name())));
    return new OverTime(
        panels,
        new Choice(
            isUsual.getOrDefault(true, List.of()),
            Lists.join(isUsual.getOrDefault(false, List.of()), List.of(VERDICT)),
            List.of()));
  }

  private static OverTime builtInColumns() {
    return columns(Models.BUILT_IN, Models.BUILT_IN.shocks().get(0));
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = Models.BUILT_IN.inputsOf(VERDICT.name());
    Arrays.stream(Shock.values()).forEach(shock -> used.add(shock.persistence()));
    return new Usage(
            "Print the New Keynesian model's response to a shock.",
            "--shock technology --model textbook --quarters 12",
            "Responses are quarterly fractions." + OverTime.HELP,
            builtInColumns().settings(used, SHOCK, Models.SETTING, Setting.SET, SIZE, EIGENVALUES))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Lists.join(
        List.of(Models.COLUMN, WHICH_SHOCK, REAL, IMAGINARY, MODULUS), builtInColumns().results());
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    Exogenous shock = shock(settings);
    Models models = Models.of(settings);
    OptionalDouble size = size(settings);
    if (Arrays.stream(Shock.values()).map(Shock::firstValue).anyMatch(inputs::has)) {
      String used = shock.name() + ", " + Decimals.exact(size.orElseThrow()) + ".";
      inputs.notes().accept("Warning: the shock here is that of --shock and --size: " + used);
    }
    if (settings.isOn(EIGENVALUES)) {
      settings.forbid("--eigenvalues prints a table of its own", Setting.OUTPUTS, Setting.PLOT);
      if (!models.among().areBuiltIn()) {
        throw settings.refusal(
            EIGENVALUES,
            "the roots are listed only for the built-in models. For a file's verdict, use --outputs determinacy; Dynare's check lists its roots.");
      }
      if (models.all().size() > 1) {
        throw settings.refusal(Models.SETTING, "--eigenvalues takes one model");
      }
      return Optional.of(eigenvalues(models, inputs));
    }
    List<Index> indices =
        List.of(
            models.index(),
            new Index(WHICH_SHOCK, List.of(shock.name())),
            OverTime.quarters(settings.quarters(PricePath.MAX_QUARTERS)));
    OverTime columns = columns(models, shock);
    List<String> shown = Column.names(columns.results());

    List<Set<ModelParameter>> uses =
        models.all().stream().map(economy -> uses(economy, shock.name(), size, inputs)).toList();
    boolean hasRates =
        columns.panels().stream().anyMatch(panel -> panel.column().unit().equals(Endogenous.RATE));
    String impulse =
        size.isEmpty()
            ? "The shock is one standard deviation, upward."
            : models.among().areBuiltIn()
                ? ""
                : "The shock is " + Decimals.exact(size.getAsDouble()) + ".";
    return columns
        .choose(
            new Experiment(
                indices,
                columns.results(),
                uses,
                1e-4 + 10 * models.seconds(),
                () -> models.solver(economy -> solver(economy, shock.name(), size, columns))),
            settings,
            inputs,
            "Responses to "
                + (models.among().areBuiltIn() ? "a " : "the ")
                + shock.words()
                + " shock"
                + models.where(),
            (impulse + (hasRates ? " pp: percentage points." : "")).strip(),
            models.first().emphasis().drawn().stream().filter(shown::contains).toList())
        .map(experiment -> models.warnOfOutputs(experiment, inputs));
  }

  /** With a size of its own, a response does not depend on its shock's standard deviation. */
  private static Set<ModelParameter> uses(
      LinearEconomy economy, String name, OptionalDouble size, Inputs inputs) {
    Exogenous shock = economy.shock(name).orElseThrow();
    Set<ModelParameter> used =
        new HashSet<>(economy.responseInputs(shock).at(inputs.fixed(), inputs.varying()));
    size.ifPresent(given -> used.remove(shock.deviation()));
    return used;
  }

  private static Consumer<Case> solver(
      LinearEconomy economy, String name, OptionalDouble size, OverTime columns) {
    Solution solution = new Solution(economy);
    Exogenous shock = economy.shock(name).orElseThrow();
    Map<String, Endogenous> variables =
        Responses.to(shock, economy, economy.variables()).stream()
            .collect(Collectors.toMap(Endogenous::name, variable -> variable));
    return next -> {
      String verdict = judge(solution, next, economy);
      List<String> roots = solution.eigenvalues().stream().map(IrfCommand::describe).toList();
      if (!roots.isEmpty()) {
        next.remark("eigenvalues: " + String.join(", ", roots));
      }
      next.remark("Blanchard-Kahn: " + verdict);
      economy
          .caution(next.asked(), Optional.of(shock))
          .ifPresent(words -> next.remark("Warning: " + words));
      double impulse = size.orElse(solution.require().impulse(shock));
      if (size.isEmpty() && impulse == 0) {
        next.remark(
            "Warning: the shock %1$s has a standard deviation of 0, so it moves nothing. Add --size 1, or --set %2$s=1."
                .formatted(name, shock.deviation().label()));
      }
      for (Drawing.Panel panel : columns.panels()) {
        double[] path =
            solution.responses(
                shock,
                impulse,
                Objects.requireNonNull(variables.get(panel.column().name())),
                next.rows());
        next.set(panel.column(), t -> path[t]);
      }
    };
  }

  /** Solves a case, and gives it its verdict. */
  private static String judge(Solution solution, Case next, LinearEconomy economy) {
    String verdict =
        Objects.requireNonNull(
                Determinacy.of(solution.judge(PointBatch.of(Models.met(next, economy)), 0)))
            .label();
    next.set(VERDICT, verdict);
    return verdict;
  }

  private static Experiment eigenvalues(Models models, Inputs inputs) {

    // The policy decides how many roots there are, and a rule with smoothing has the most.
    Parameters shape = Parameters.defaults().with(Parameter.RATE_SMOOTHING, 0.5);
    if (!inputs.varying().contains(Parameter.RATE_SMOOTHING)
        && !inputs.varying().contains(Parameter.POLICY)) {
      shape =
          shape
              .with(Parameter.POLICY, inputs.fixed().get(Parameter.POLICY))
              .with(
                  Parameter.RATE_SMOOTHING,
                  inputs.fixed().get(Parameter.RATE_SMOOTHING) > 0 ? 0.5 : 0);
    }
    Solution probe = new Solution(models.first());
    probe.solve(PointBatch.of(shape), 0);
    int count = probe.eigenvalues().size();
    Index root =
        new Index(
            Column.of("root", Column.Type.COUNT), IntStream.rangeClosed(1, count).boxed().toList());
    Function<LinearEconomy, Consumer<Case>> solver =
        economy -> {
          Solution solution = new Solution(economy);
          return next -> {
            judge(solution, next, economy);
            List<Complex> roots =
                Lists.join(solution.eigenvalues(), Collections.nCopies(count, Complex.NaN));
            next.set(REAL, row -> roots.get(row).getReal());
            next.set(IMAGINARY, row -> roots.get(row).getImaginary());
            next.set(MODULUS, row -> roots.get(row).abs());
          };
        };
    return new Experiment(
        List.of(root),
        List.of(REAL, IMAGINARY, MODULUS, VERDICT),
        models.uses(inputs, VERDICT.name()),
        10 * models.seconds(),
        () -> models.solver(solver));
  }

  private static String describe(Complex root) {
    String imaginary =
        (root.getImaginary() < 0 ? " - " : " + ")
            + Decimals.rounded(Math.abs(root.getImaginary()), 6);
    return Decimals.rounded(root.getReal(), 6) + (root.getImaginary() == 0 ? "" : imaginary + "i");
  }
}
