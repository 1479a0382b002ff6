package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.internal.Lists;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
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
      new Setting("shock", "monetary|technology", "Default: monetary.");
  private static final Setting MODEL =
      new Setting(
          "model", "fairness|textbook", "One, or both with a comma between. Default: fairness.");
  private static final Setting SIZE =
      new Setting(
          "size",
          "X",
          "The shock in quarter 0, as a quarterly fraction. Default: -0.0025 (a loosening) or 0.01.");
  private static final Setting EIGENVALUES =
      new Setting(
          "eigenvalues",
          "",
          "Print the eigenvalues and the verdict as the table, in place of the responses.");

  private static final Column WHICH_MODEL =
      Column.of("model", Column.Type.TEXT).as(Column.Role.INDEX);
  private static final Column WHICH_SHOCK = WHICH_MODEL.named("shock");
  private static final Column VERDICT = Column.of("determinacy", Column.Type.TEXT);
  private static final Column REAL = Column.number("real", "dimensionless", "Real part");
  private static final Column IMAGINARY =
      Column.number("imaginary", "dimensionless", "Imaginary part");
  private static final Column MODULUS = Column.number("modulus", "dimensionless", "Modulus");

  private static OverTime columns(Shock shock) {
    return new OverTime(
        Arrays.stream(Variable.values()).map(variable -> Responses.panel(variable, shock)).toList(),
        List.of(VERDICT),
        List.of());
  }

  /** The parameters that an output of this name has in a model. */
  private static Set<Parameter> used(Model model, String output) {
    return Output.named((model == Model.TEXTBOOK ? "textbook_" : "") + output).dependsOn();
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.of(Parameter.RHO_MONETARY, Parameter.RHO_TECHNOLOGY);
    Arrays.stream(Model.values()).forEach(model -> used.addAll(used(model, VERDICT.name())));
    return new Usage(
            "Print the New Keynesian model's response to a shock.",
            "--shock technology --model textbook --quarters 12",
            "Responses are quarterly fractions." + OverTime.HELP,
            columns(Shock.MONETARY).settings(used, SHOCK, MODEL, SIZE, EIGENVALUES))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Lists.join(
        List.of(WHICH_MODEL, WHICH_SHOCK, REAL, IMAGINARY, MODULUS),
        columns(Shock.MONETARY).results());
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs) {
    Shock shock = settings.choice(SHOCK, Shock.MONETARY);
    List<Model> models =
        settings
            .each(MODEL, name -> Names.require("model", name, Model.class))
            .orElse(List.of(Model.FAIRNESS));
    double size =
        settings.number(SIZE, new Range(-1e6, true, 1e6, true)).orElse(shock.defaultSize());
    if (inputs.has(Parameter.MONETARY_SHOCK) || inputs.has(Parameter.TECHNOLOGY_SHOCK)) {
      String used = shock.label() + ", " + Decimals.exact(size) + ".";
      inputs.notes().accept("Warning: the shock here is that of --shock and --size: " + used);
    }
    if (settings.isOn(EIGENVALUES)) {
      settings.forbid("--eigenvalues prints a table of its own", Setting.OUTPUTS, Setting.PLOT);
      if (models.size() > 1) {
        throw settings.refusal(MODEL, "--eigenvalues takes one model");
      }
      return Optional.of(eigenvalues(models.get(0)));
    }
    List<Index> indices =
        List.of(
            new Index(WHICH_MODEL, models.stream().map(Model::label).toList()),
            new Index(WHICH_SHOCK, List.of(shock.label())),
            OverTime.quarters(settings.quarters(PricePath.MAX_QUARTERS)));
    List<Column> results = columns(shock).results();
    Consumer<Case> solver =
        next -> {
          Equilibrium economy =
              new EquilibriumSolver().solve(models.get(next.variant()), next.met());
          next.set(VERDICT, economy.determinacy().label());
          List<String> roots = economy.eigenvalues().stream().map(IrfCommand::describe).toList();
          next.remark("eigenvalues: " + String.join(", ", roots));
          next.remark("Blanchard-Kahn: " + economy.determinacy().label());
          for (Variable variable : Variable.values()) {
            next.set(results.get(variable.ordinal()), economy.response(shock, size, variable)::at);
          }
        };
    List<Set<Parameter>> uses =
        models.stream().map(model -> used(model, shock.label() + "_output_peak")).toList();
    String where = models.equals(List.of(Model.TEXTBOOK)) ? " in the textbook model" : "";
    return columns(shock)
        .choose(
            new Experiment(indices, results, uses, 1e-4, () -> solver),
            settings,
            inputs,
            "Responses to a " + shock.label() + " shock" + where,
            "pp: percentage points.",
            Responses.DRAWN.stream().map(Variable::label).toList());
  }

  private static Experiment eigenvalues(Model model) {
    // The perceived markup gives the fairness model a third root.
    Index root =
        new Index(
            Column.of("root", Column.Type.COUNT),
            model == Model.FAIRNESS ? List.of(1, 2, 3) : List.of(1, 2));
    Consumer<Case> solver =
        next -> {
          Equilibrium economy = new EquilibriumSolver().solve(model, next.met());
          List<Eigenvalue> roots = economy.eigenvalues();
          next.set(REAL, row -> roots.get(row).real());
          next.set(IMAGINARY, row -> roots.get(row).imaginary());
          next.set(MODULUS, row -> roots.get(row).modulus());
          next.set(VERDICT, economy.determinacy().label());
        };
    return new Experiment(
        List.of(root),
        List.of(REAL, IMAGINARY, MODULUS, VERDICT),
        List.of(used(model, VERDICT.name())),
        2e-5,
        () -> solver);
  }

  private static String describe(Eigenvalue root) {
    String imaginary =
        (root.imaginary() < 0 ? " - " : " + ") + Decimals.rounded(Math.abs(root.imaginary()), 6);
    return Decimals.rounded(root.real(), 6) + (root.imaginary() == 0 ? "" : imaginary + "i");
  }
}
