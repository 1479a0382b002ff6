package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairprice.cli.internal.chart.Scale;
import org.fairprice.cli.internal.terminal.Console;
import org.fairprice.cli.internal.terminal.Flags;
import org.fairprice.cli.internal.terminal.Table;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.Range;
import org.fairprice.engine.calibration.Calibrator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.table.TextStyle;

/** {@code fairprice irf}. */
public final class IrfCommand implements ModelCommand {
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

  private static final Set<Parameter> ANY_USE =
      Arrays.stream(Model.values())
          .flatMap(
              model -> Arrays.stream(Shock.values()).flatMap(shock -> used(model, shock).stream()))
          .collect(Collectors.toSet());

  private static Set<Parameter> used(Model model, Shock shock) {
    return Output.named(
            (model == Model.TEXTBOOK ? "textbook_" : "") + shock.label() + "_output_peak")
        .dependsOn();
  }

  @Override
  public Usage usage() {
    return new Usage(
        "Print the New Keynesian model's response to a shock.",
        "--shock technology --model textbook --quarters 12",
        "Responses are quarterly fractions. The eigenvalues and the Blanchard-Kahn verdict go to standard error. "
            + Cases.HELP,
        ModelCommand.settings(
            ANY_USE,
            List.of(SHOCK, MODEL, SIZE, EIGENVALUES, Flags.QUARTERS, TimePaths.OUTPUTS),
            Flags.TABLE_AND_PICTURE));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Shock shock = settings.choice(SHOCK, Shock.MONETARY);
    List<Model> models =
        settings
            .each(MODEL, name -> Names.require("model", name, Model.class))
            .orElse(List.of(Model.FAIRNESS));
    double size =
        Flags.number(settings, SIZE, new Range(-1e6, true, 1e6, true)).orElse(shock.defaultSize());
    Responses responses = new Responses(models, shock, size, Flags.quarters(settings));
    String user =
        models.size() > 1 ? "either model's" : "the " + models.get(0).label() + " model's";
    ANY_USE.stream()
        .sorted()
        .filter(
            parameter -> !responses.used().contains(parameter) && !alsoUses(parameter, settings))
        .map(Setting::of)
        .filter(settings::has)
        .forEach(
            setting ->
                console
                    .err()
                    .println(
                        setting.unusedBy(user + " response to the " + shock.label() + " shock")));
    if (settings.has(Setting.of(Parameter.MONETARY_SHOCK))
        || settings.has(Setting.of(Parameter.TECHNOLOGY_SHOCK))) {
      console
          .err()
          .println(
              "Warning: the shock here is that of --shock and --size: "
                  + shock.label()
                  + ", "
                  + Decimals.exact(size)
                  + ".");
    }
    if (!settings.isOn(EIGENVALUES)) {
      return new TimePaths(responses, settings, console).run(responses.quarters());
    }
    settings.forbid("--eigenvalues prints a table of its own", TimePaths.OUTPUTS, Setting.PLOT);
    settings.forbid("this applies only with --plot FILE", Setting.WORDING.toArray(Setting[]::new));
    settings.requireSingle(settings.parameters(), "--eigenvalues takes one value");
    if (models.size() > 1) {
      throw settings.refusal(MODEL, "--eigenvalues takes one model");
    }
    TextStyle style = Flags.style(settings);
    Equilibrium equilibrium =
        new EquilibriumSolver().solve(models.get(0), Calibrator.meet(settings.point()));
    Table roots = new Table().numbers("real", "imaginary", "modulus").texts("determinacy");
    equilibrium
        .eigenvalues()
        .forEach(
            root ->
                roots.add(
                    root.real(),
                    root.imaginary(),
                    root.modulus(),
                    equilibrium.determinacy().label()));
    roots.print(style, console.printer());
    return ExitStatus.DONE;
  }

  private record Responses(List<Model> models, Shock shock, double size, int quarters)
      implements TimePaths.Experiment {
    @Override
    public List<String> variables() {
      return Arrays.stream(Variable.values()).map(Variable::label).toList();
    }

    @Override
    public List<String> headings() {
      return List.of("model", "shock");
    }

    @Override
    public List<List<String>> variants() {
      return models.stream().map(model -> List.of(model.label(), shock.label())).toList();
    }

    @Override
    public List<double[]> solve(Parameters point, List<String> variant, Consumer<String> remarks) {
      Equilibrium equilibrium =
          new EquilibriumSolver().solve(models.get(variants().indexOf(variant)), point);
      remarks.accept(
          "eigenvalues: "
              + equilibrium.eigenvalues().stream()
                  .map(IrfCommand::describe)
                  .collect(Collectors.joining(", ")));
      remarks.accept("Blanchard-Kahn: " + equilibrium.determinacy().label());
      return Arrays.stream(Variable.values())
          .map(variable -> equilibrium.response(shock, size, variable))
          .map(response -> IntStream.range(0, quarters).mapToDouble(response::at).toArray())
          .toList();
    }

    @Override
    public List<String> panels() {
      return Scale.RESPONSES.stream().map(Variable::label).toList();
    }

    @Override
    public Scale scale(String variable) {
      return Scale.of(Variable.values()[variables().indexOf(variable)], shock);
    }

    @Override
    public String name(List<String> variant) {
      return models.size() == 1 ? "" : variant.get(0) + " model";
    }

    @Override
    public String title() {
      return "Responses to a "
          + shock.label()
          + " shock"
          + (models.equals(List.of(Model.TEXTBOOK)) ? " in the textbook model" : "");
    }

    @Override
    public String caption() {
      return "pp: percentage points.";
    }

    @Override
    public Set<Parameter> used(List<String> variant) {
      return IrfCommand.used(models.get(variants().indexOf(variant)), shock);
    }

    @Override
    public Set<Parameter> used() {
      return models.stream()
          .flatMap(model -> IrfCommand.used(model, shock).stream())
          .collect(Collectors.toSet());
    }
  }

  private static String describe(Eigenvalue root) {
    String imaginary =
        (root.imaginary() < 0 ? " - " : " + ")
            + Decimals.rounded(Math.abs(root.imaginary()), 6)
            + "i";
    return Decimals.rounded(root.real(), 6) + (root.imaginary() == 0 ? "" : imaginary);
  }
}
