package org.fairprice.sweep.internal.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Policy;
import org.fairprice.engine.Range;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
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
      new Setting("shock", "monetary|technology|natural_rate|wage_markup", "Default: monetary.")
          .meaning(IrfCommand::shock);
  private static final Setting SIZE =
      new Setting(
              "size",
              "X",
              "The shock in quarter 0, as a quarterly fraction. Default: -0.0025 for the two that are rates (a monetary loosening), and else 0.01.")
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

  private static Shock shock(Settings settings) {
    return settings.choice(SHOCK, Shock.MONETARY);
  }

  private static double size(Settings settings) {
    return settings
        .number(SIZE, new Range(-1e6, true, 1e6, true))
        .orElse(shock(settings).defaultSize());
  }

  private static OverTime columns(Shock shock) {
    List<Drawing.Panel> panels =
        Arrays.stream(Variable.values()).map(variable -> Responses.panel(variable, shock)).toList();
    List<Column> all = panels.stream().map(Drawing.Panel::column).toList();
    int usual = Variable.SHOCK_LEVEL.ordinal() + 1;
    return new OverTime(
        panels,
        new Choice(
            all.subList(0, usual),
            Lists.join(all.subList(usual, all.size()), List.of(VERDICT)),
            List.of()));
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = Models.inputsOf(VERDICT.name());
    Arrays.stream(Shock.values()).forEach(shock -> used.add(shock.persistence()));
    return new Usage(
            "Print the New Keynesian model's response to a shock.",
            "--shock technology --model textbook --quarters 12",
            "Responses are quarterly fractions." + OverTime.HELP,
            columns(Shock.MONETARY).settings(used, SHOCK, Models.SETTING, SIZE, EIGENVALUES))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Lists.join(
        List.of(Models.COLUMN, WHICH_SHOCK, REAL, IMAGINARY, MODULUS),
        columns(Shock.MONETARY).results());
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    Shock shock = shock(settings);
    Models models = Models.of(settings);
    double size = size(settings);
    if (Arrays.stream(Shock.values()).map(Shock::firstValue).anyMatch(inputs::has)) {
      String used = shock.label() + ", " + Decimals.exact(size) + ".";
      inputs.notes().accept("Warning: the shock here is that of --shock and --size: " + used);
    }
    if (settings.isOn(EIGENVALUES)) {
      settings.forbid("--eigenvalues prints a table of its own", Setting.OUTPUTS, Setting.PLOT);
      if (models.all().size() > 1) {
        throw settings.refusal(Models.SETTING, "--eigenvalues takes one model");
      }
      return Optional.of(eigenvalues(models, inputs));
    }
    List<Index> indices =
        List.of(
            models.index(),
            new Index(WHICH_SHOCK, List.of(shock.label())),
            OverTime.quarters(settings.quarters(PricePath.MAX_QUARTERS)));
    List<Column> results = columns(shock).results();
    Consumer<Case> solver =
        next -> {
          Equilibrium economy =
              new EquilibriumSolver().solve(models.all().get(next.variant()), next.met());
          next.set(VERDICT, economy.determinacy().label());
          List<String> roots = economy.eigenvalues().stream().map(IrfCommand::describe).toList();
          next.remark("eigenvalues: " + String.join(", ", roots));
          next.remark("Blanchard-Kahn: " + economy.determinacy().label());
          if (shock == Shock.MONETARY
              && next.asked().get(Parameter.POLICY) != Policy.RULE.ordinal()) {
            next.remark(
                "Warning: a monetary shock is one to the rule, so under an optimal policy it moves nothing. Try --shock wage_markup.");
          }
          for (Variable variable : Variable.values()) {
            next.set(results.get(variable.ordinal()), economy.response(shock, size, variable)::at);
          }
        };
    List<String> drawn = new ArrayList<>(Responses.DRAWN.stream().map(Variable::label).toList());
    drawn.add(1, Variable.INTEREST_RATE.label());
    return columns(shock)
        .choose(
            new Experiment(
                indices,
                results,
                models.uses(inputs, shock.label() + "_output_peak"),
                2e-4,
                () -> solver),
            settings,
            inputs,
            "Responses to a "
                + Responses.name(shock).toLowerCase(Locale.ROOT)
                + " shock"
                + models.where(),
            "pp: percentage points.",
            drawn)
        .map(experiment -> models.warnOfOutputs(experiment, inputs));
  }

  private static Experiment eigenvalues(Models models, Inputs inputs) {
    Model model = models.all().get(0);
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
    int count = new EquilibriumSolver().solve(model, shape).eigenvalues().size();
    Index root =
        new Index(
            Column.of("root", Column.Type.COUNT), IntStream.rangeClosed(1, count).boxed().toList());
    Consumer<Case> solver =
        next -> {
          Equilibrium economy = new EquilibriumSolver().solve(model, next.met());
          List<Eigenvalue> roots =
              Lists.join(
                  economy.eigenvalues(),
                  Collections.nCopies(count, new Eigenvalue(Double.NaN, Double.NaN)));
          next.set(REAL, row -> roots.get(row).real());
          next.set(IMAGINARY, row -> roots.get(row).imaginary());
          next.set(MODULUS, row -> roots.get(row).modulus());
          next.set(VERDICT, economy.determinacy().label());
        };
    return new Experiment(
        List.of(root),
        List.of(REAL, IMAGINARY, MODULUS, VERDICT),
        models.uses(inputs, VERDICT.name()),
        5e-5,
        () -> solver);
  }

  private static String describe(Eigenvalue root) {
    String imaginary =
        (root.imaginary() < 0 ? " - " : " + ") + Decimals.rounded(Math.abs(root.imaginary()), 6);
    return Decimals.rounded(root.real(), 6) + (root.imaginary() == 0 ? "" : imaginary + "i");
  }
}
