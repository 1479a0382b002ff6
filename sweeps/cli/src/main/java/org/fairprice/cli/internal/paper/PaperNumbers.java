package org.fairprice.cli.internal.paper;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.calibration.Calibration;
import org.fairprice.engine.calibration.Targets;
import org.fairprice.engine.newkeynesian.Eigenvalue;
import org.fairprice.engine.newkeynesian.Equilibrium;
import org.fairprice.engine.newkeynesian.EquilibriumSolver;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.engine.pricepath.PricePath;
import org.fairprice.engine.steadystate.SteadyState;
import org.fairprice.internal.Decimals;
import org.fairprice.sweep.internal.table.Table;

/** Each number that the paper quotes from its model, beside the one computed here. */
final class PaperNumbers {
  private final Parameters point;

  private final Table table =
      new Table().texts("section", "quantity").numbers("paper", "fairprice").texts("agrees");

  private PaperNumbers(Parameters point) {
    this.point = point;
  }

  static Table at(Parameters point) {
    PaperNumbers numbers = new PaperNumbers(point);
    numbers.calibration();
    Equilibrium fairness = new EquilibriumSolver().solve(Model.FAIRNESS, point);
    numbers.monetaryShock(fairness);
    numbers.technologyShock(fairness);
    numbers.eigenvalues(fairness.eigenvalues());
    numbers.longRun(0, "1.2");
    numbers.longRun(0.3, "0.8");
    numbers.longRun(0.7, "0.4");
    numbers.longRun(1, "0.06");
    return numbers.table;
  }

  private void calibration() {
    List<PricePath.Quarter> path = PricePath.solve(point, 9);
    Parameters fitted = Calibration.fit(Targets.PAPER, point).parameters();
    double markup = SteadyState.of(point).markup();
    add("5.3", "steady-state markup", "1.5", markup);
    add("5.3", "labour share (2/3)", "0.67", point.get(Parameter.ALPHA) / markup);
    add("5.3", "passthrough on impact", "0.4", path.get(0).passthrough());
    add("5.3", "passthrough after two years", "0.7", path.get(8).passthrough());
    add("5.3", "theta that meets the targets", "9", fitted.get(Parameter.THETA));
    add("5.3", "gamma that meets the targets", "0.8", fitted.get(Parameter.GAMMA));
    add("5.3", "epsilon that meets the targets", "2.23", fitted.get(Parameter.EPSILON));
    add("5.3", "annual return on bonds (%)", "4", -400 * Math.log(point.get(Parameter.DELTA)));
    add("5.3", "Frisch elasticity", "0.9", 1 / point.get(Parameter.ETA));
    add("5.3", "textbook markup", "1.5", 1 + 1 / (point.get(Parameter.TEXTBOOK_EPSILON) - 1));
    add("5.3", "textbook price duration (quarters)", "3", 1 / (1 - point.get(Parameter.XI)));
  }

  private void monetaryShock(Equilibrium fairness) {
    Equilibrium textbook = new EquilibriumSolver().solve(Model.TEXTBOOK, point);
    double output = peak(fairness, Shock.MONETARY, Variable.OUTPUT);
    double markup = peak(fairness, Shock.MONETARY, Variable.MARKUP);
    double employment = peak(fairness, Shock.MONETARY, Variable.EMPLOYMENT);
    double textbookOutput = peak(textbook, Shock.MONETARY, Variable.OUTPUT);
    add("5.4", "monetary shock: markup at the trough (%)", "-1.4", markup);
    add("5.4", "monetary shock: output at the peak (%)", "0.7", output);
    add("5.4", "monetary shock: employment at the peak (%)", "0.7", employment);
    add("5.4", "textbook output peak over ours (about 1/3)", "0.3", textbookOutput / output);
  }

  private void technologyShock(Equilibrium fairness) {
    Shock shock = Shock.TECHNOLOGY;
    double markup = peak(fairness, shock, Variable.MARKUP);
    double employment = peak(fairness, shock, Variable.EMPLOYMENT);
    double output = 100 * fairness.response(shock, shock.defaultSize(), Variable.OUTPUT).at(0);
    add("5.5", "technology shock: markup at the peak (%)", "1.3", markup);
    add("5.5", "technology shock: employment at the trough (%)", "-0.7", employment);
    add("5.5", "technology shock: output on impact (%)", "0.5", output);
  }

  private void eigenvalues(List<Eigenvalue> roots) {
    add("B.4", "stable eigenvalue", "0.30", roots.get(0).real());
    add("B.4", "unstable eigenvalues: real part", "1.02", roots.get(1).real());
    add("B.4", "unstable eigenvalues: imaginary part", "0.03", Math.abs(roots.get(1).imaginary()));
  }

  private void longRun(double chi, String quoted) {
    Parameters inflating = point.with(Parameter.CHI, chi).with(Parameter.INFLATION, 0.01);
    String quantity = "employment gain from 1% inflation at chi = " + Decimals.exact(chi) + " (%)";
    add("5.6", quantity, quoted, 100 * Math.expm1(SteadyState.of(inflating).employmentGain()));
  }

  private static double peak(Equilibrium equilibrium, Shock shock, Variable variable) {
    return 100 * equilibrium.response(shock, shock.defaultSize(), variable).peak().value();
  }

  /** The two agree if ours rounds to the digits that the paper prints. */
  private void add(String section, String quantity, String quoted, double ours) {
    BigDecimal paper = new BigDecimal(quoted);
    boolean agrees =
        Double.isFinite(ours)
            && BigDecimal.valueOf(ours)
                    .setScale(paper.scale(), RoundingMode.HALF_UP)
                    .compareTo(paper)
                == 0;
    table.add(section, quantity, paper, ours, agrees ? "yes" : "no");
  }
}
