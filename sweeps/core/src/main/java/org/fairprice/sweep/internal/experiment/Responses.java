package org.fairprice.sweep.internal.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.output.Case;
import org.fairprice.sweep.internal.output.Drawing;
import org.fairprice.sweep.internal.request.ModelCommand;
import org.fairprice.sweep.internal.request.Settings;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Labels;
import org.fairprice.sweep.internal.table.Scale;

/** The linear economy's responses to one shock, in one model or both. */
public final class Responses extends OverTime {
  /** Those that the paper draws, in its order. */
  public static final List<Variable> DRAWN =
      List.of(
          Variable.SHOCK_LEVEL,
          Variable.INFLATION,
          Variable.PERCEIVED_MARKUP,
          Variable.MARKUP,
          Variable.EMPLOYMENT,
          Variable.OUTPUT);

  static final Column MODEL = Column.of("model", Column.Type.TEXT).as(Column.Role.INDEX);
  static final Column SHOCK = Column.of("shock", Column.Type.TEXT).as(Column.Role.INDEX);
  static final Column DETERMINACY = Column.of("determinacy", Column.Type.TEXT);

  private final List<Model> models;
  private final Shock shock;
  private final double size;

  Responses(
      Settings settings, ModelCommand.Inputs inputs, List<Model> models, Shock shock, double size) {
    super(
        settings,
        inputs,
        columns(shock),
        PricePath.MAX_QUARTERS,
        new Index(MODEL, models.stream().map(Model::label).toList()),
        new Index(SHOCK, List.of(shock.label())));
    this.models = models;
    this.shock = shock;
    this.size = size;
  }

  static Columns columns(Shock shock) {
    return new Columns(
        Arrays.stream(Variable.values()).map(variable -> panel(variable, shock)).toList(),
        List.of(DETERMINACY),
        List.of());
  }

  /** A response's column, and how the paper draws it. */
  public static Drawing.Panel panel(Variable variable, Shock shock) {
    String shockTitle =
        shock == Shock.MONETARY ? "Exogenous part of the interest rate" : "Technology";
    String title = variable == Variable.SHOCK_LEVEL ? shockTitle : Labels.heading(variable.label());
    boolean rate = isRate(variable, shock);
    return new Drawing.Panel(
        Column.number(
            variable.label(),
            rate ? "fraction per quarter" : "log deviation",
            title + ", from the steady state"),
        Optional.empty(),
        rate
            ? new Scale(title, "pp, annualised", value -> 400 * value, true)
            : new Scale(title, "% from steady state", value -> 100 * value, true));
  }

  public static boolean isRate(Variable variable, Shock shock) {
    return variable == Variable.INFLATION
        || variable == Variable.INTEREST_RATE
        || (variable == Variable.SHOCK_LEVEL && shock == Shock.MONETARY);
  }

  static String prefix(Model model) {
    return model == Model.TEXTBOOK ? "textbook_" : "";
  }

  static Set<Parameter> used(Model model, Shock shock) {
    return Output.named(prefix(model) + shock.label() + "_output_peak").dependsOn();
  }

  @Override
  public Set<Parameter> uses(int variant) {
    return used(models.get(variant), shock);
  }

  @Override
  public double seconds() {
    return 1e-4;
  }

  @Override
  public Consumer<Case> solver() {
    List<Column> columns = results();
    return next -> {
      Equilibrium equilibrium =
          new EquilibriumSolver().solve(models.get(next.variant()), next.met());
      next.set(DETERMINACY, equilibrium.determinacy().label());
      next.remark(
          "eigenvalues: "
              + equilibrium.eigenvalues().stream()
                  .map(Responses::describe)
                  .collect(Collectors.joining(", ")));
      next.remark("Blanchard-Kahn: " + equilibrium.determinacy().label());
      for (Variable variable : Variable.values()) {
        next.set(columns.get(variable.ordinal()), equilibrium.response(shock, size, variable)::at);
      }
    };
  }

  @Override
  public Optional<Drawing> drawing() {
    return draw(
        "Responses to a "
            + shock.label()
            + " shock"
            + (models.equals(List.of(Model.TEXTBOOK)) ? " in the textbook model" : ""),
        "pp: percentage points.",
        DRAWN.stream().map(Variable::label).toList());
  }

  private static String describe(Eigenvalue root) {
    String imaginary =
        (root.imaginary() < 0 ? " - " : " + ")
            + Decimals.rounded(Math.abs(root.imaginary()), 6)
            + "i";
    return Decimals.rounded(root.real(), 6) + (root.imaginary() == 0 ? "" : imaginary);
  }
}
