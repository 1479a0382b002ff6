package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Range;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Experiment;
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

  @Override
  public String name() {
    return "irf";
  }

  @Override
  public Usage usage() {
    Set<Parameter> used = EnumSet.noneOf(Parameter.class);
    for (Model model : Model.values()) {
      Arrays.stream(Shock.values()).forEach(shock -> used.addAll(Responses.used(model, shock)));
    }
    return new Usage(
            "Print the New Keynesian model's response to a shock.",
            "--shock technology --model textbook --quarters 12",
            "Responses are quarterly fractions. " + OverTime.HELP,
            ModelCommand.settings(
                used,
                SHOCK,
                MODEL,
                SIZE,
                EIGENVALUES,
                Setting.QUARTERS,
                Responses.columns(Shock.MONETARY).setting()))
        .toleratingAllBut();
  }

  @Override
  public List<Column> printed() {
    return Stream.of(
            List.of(Responses.MODEL, Responses.SHOCK),
            Responses.columns(Shock.MONETARY).own(),
            Eigenvalues.COLUMNS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Optional<Experiment> experiment(Settings settings, Inputs inputs, Consumer<String> notes) {
    Shock shock = settings.choice(SHOCK, Shock.MONETARY);
    List<Model> models =
        settings
            .each(MODEL, name -> Names.require("model", name, Model.class))
            .orElse(List.of(Model.FAIRNESS));
    double size =
        settings.number(SIZE, new Range(-1e6, true, 1e6, true)).orElse(shock.defaultSize());
    if (Stream.of(Parameter.MONETARY_SHOCK, Parameter.TECHNOLOGY_SHOCK)
        .anyMatch(p -> inputs.given().containsKey(p) || inputs.varying().contains(p))) {
      notes.accept(
          "Warning: the shock here is that of --shock and --size: "
              + shock.label()
              + ", "
              + Decimals.exact(size)
              + ".");
    }
    if (!settings.isOn(EIGENVALUES)) {
      return Optional.of(new Responses(settings, inputs, models, shock, size));
    }
    settings.forbid("--eigenvalues prints a table of its own", Setting.OUTPUTS, Setting.PLOT);
    if (models.size() > 1) {
      throw settings.refusal(MODEL, "--eigenvalues takes one model");
    }
    return Optional.of(new Eigenvalues(models.get(0)));
  }

  private record Eigenvalues(Model model) implements Experiment {
    static final Column REAL =
        Column.number("real", "dimensionless", "Real part of the eigenvalue");
    static final Column IMAGINARY =
        Column.number("imaginary", "dimensionless", "Imaginary part of the eigenvalue");
    static final Column MODULUS =
        Column.number("modulus", "dimensionless", "Modulus of the eigenvalue");
    static final List<Column> COLUMNS = List.of(REAL, IMAGINARY, MODULUS, Responses.DETERMINACY);

    /** The perceived markup gives the fairness model a third root. */
    @Override
    public List<Index> indices() {
      return List.of(
          new Index(
              Column.of("root", Column.Type.COUNT),
              model == Model.FAIRNESS ? List.of(1, 2, 3) : List.of(1, 2)));
    }

    @Override
    public List<Column> results() {
      return COLUMNS;
    }

    @Override
    public List<Column> layout(List<Column> design) {
      return usualLayout(design, COLUMNS);
    }

    @Override
    public Set<Parameter> uses(int variant) {
      return Output.named(Responses.prefix(model) + "determinacy").dependsOn();
    }

    @Override
    public double seconds() {
      return 2e-5;
    }

    @Override
    public Consumer<Case> solver() {
      return next -> {
        Equilibrium equilibrium = new EquilibriumSolver().solve(model, next.met());
        List<Eigenvalue> roots = equilibrium.eigenvalues();
        next.set(REAL, row -> roots.get(row).real());
        next.set(IMAGINARY, row -> roots.get(row).imaginary());
        next.set(MODULUS, row -> roots.get(row).modulus());
        next.set(Responses.DETERMINACY, equilibrium.determinacy().label());
      };
    }
  }
}
