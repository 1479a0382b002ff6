package org.fairprice.cli.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.run.ExitStatus;
import org.fairprice.sweep.internal.table.TextFormat;

/** {@code fairprice irf}. */
public final class IrfCommand implements ModelCommand {
  private static final Setting SHOCK =
      new Setting("shock", "monetary|technology", "Default: monetary.");
  private static final Setting MODEL =
      new Setting("model", "fairness|textbook", "Default: fairness.");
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
        "Responses are quarterly fractions. The eigenvalues and the Blanchard-Kahn verdict go to standard error.",
        ModelCommand.settings(
            ANY_USE, List.of(SHOCK, MODEL, SIZE, EIGENVALUES, Flags.QUARTERS, Flags.FORMAT)));
  }

  @Override
  public int run(Settings settings, Console console) throws IOException {
    Parameters point = Calibrator.meet(settings.point());
    Shock shock = settings.choice(SHOCK, Shock.MONETARY);
    Model model = settings.choice(MODEL, Model.FAIRNESS);
    double size =
        Flags.number(settings, SIZE, new Range(-1e6, true, 1e6, true)).orElse(shock.defaultSize());
    int quarters = Flags.quarters(settings);
    TextFormat format = Flags.format(settings);
    ANY_USE.stream()
        .sorted()
        .filter(parameter -> !used(model, shock).contains(parameter))
        .map(Setting::of)
        .filter(settings::has)
        .forEach(
            setting ->
                console
                    .err()
                    .println(
                        setting.unusedBy(
                            "the "
                                + model.label()
                                + " model's response to the "
                                + shock.label()
                                + " shock")));
    Equilibrium equilibrium = new EquilibriumSolver().solve(model, point);
    if (settings.isOn(EIGENVALUES)) {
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
      roots.print(format, console.out());
      return ExitStatus.DONE;
    }
    console
        .err()
        .println(
            "eigenvalues: "
                + equilibrium.eigenvalues().stream()
                    .map(IrfCommand::describe)
                    .collect(Collectors.joining(", ")));
    console.err().println("Blanchard-Kahn: " + equilibrium.determinacy().label());
    List<ImpulseResponse> responses =
        Arrays.stream(Variable.values())
            .map(variable -> equilibrium.response(shock, size, variable))
            .toList();
    Table table =
        new Table()
            .texts("model", "shock")
            .numbers("quarter")
            .numbers(Arrays.stream(Variable.values()).map(Variable::label).toArray(String[]::new));
    for (int t = 0; t < quarters; t++) {
      List<Object> row = new ArrayList<>(List.of(model.label(), shock.label(), t));
      for (ImpulseResponse response : responses) {
        row.add(response.at(t));
      }
      table.addRow(row);
    }
    table.print(format, console.out());
    return ExitStatus.DONE;
  }

  private static String describe(Eigenvalue root) {
    String imaginary =
        (root.imaginary() < 0 ? " - " : " + ")
            + Decimals.rounded(Math.abs(root.imaginary()), 6)
            + "i";
    return Decimals.rounded(root.real(), 6) + (root.imaginary() == 0 ? "" : imaginary);
  }
}
