package org.fairprice.sweep.internal.output;

import static org.fairprice.engine.Parameter.ALPHA;
import static org.fairprice.engine.Parameter.CHI;
import static org.fairprice.engine.Parameter.COST_SHOCK;
import static org.fairprice.engine.Parameter.DELTA;
import static org.fairprice.engine.Parameter.DEMAND;
import static org.fairprice.engine.Parameter.EPSILON;
import static org.fairprice.engine.Parameter.ETA;
import static org.fairprice.engine.Parameter.GAMMA;
import static org.fairprice.engine.Parameter.PSI;
import static org.fairprice.engine.Parameter.TEXTBOOK_EPSILON;
import static org.fairprice.engine.Parameter.THETA;
import static org.fairprice.engine.Parameter.XI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairprice.engine.monopoly.Regime;
import org.fairprice.engine.newkeynesian.Determinacy;
import org.fairprice.engine.newkeynesian.ImpulseResponse;
import org.fairprice.engine.newkeynesian.Model;
import org.fairprice.engine.newkeynesian.Shock;
import org.fairprice.engine.newkeynesian.Variable;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.input.Names;
import org.fairprice.sweep.internal.table.Column;

/** Every output, declared once. Help, validation, schemas and the docs' table follow from this. */
public final class Outputs {
  private static final Dependence MONOPOLY = Dependence.on(THETA, GAMMA, EPSILON);
  private static final Dependence PERCEPTION = MONOPOLY.andTrend();
  private static final Dependence MARKUP = PERCEPTION.and(DELTA);

  /** What the Phillips curves depend on. */
  public static final Dependence SLOPE = MARKUP.and(ETA);

  private static final Dependence CALVO = Dependence.on(DELTA, ETA, ALPHA, XI, TEXTBOOK_EPSILON);

  /** What one price path depends on. */
  public static final Dependence PATH = MARKUP.and(COST_SHOCK, DEMAND);

  private static final Pattern ANY_QUARTER = Pattern.compile("passthroughq([0-9]{1,9})");
  private static final int MAX_OUTPUTS = 1000;

  private static final List<Output> DEFAULTS =
      List.of(
          number(
              "markup",
              "ratio",
              "Steady-state price over marginal cost",
              MARKUP,
              (b, i) -> b.steady(i).markup()),
          number(
              "monopoly_passthrough",
              "fraction",
              "Passthrough of the acclimated monopoly",
              MONOPOLY,
              (b, i) -> b.monopoly(i, Regime.SUBPROPORTIONAL).passthrough()),
          passthrough("passthrough_impact", 0),
          passthrough("passthrough_2y", 8),
          number(
              "lambda1",
              "dimensionless",
              "Weight of employment today in the short-run Phillips curve",
              SLOPE,
              (b, i) -> b.steady(i).lambda1()),
          number(
              "lambda2",
              "dimensionless",
              "Weight of employment next quarter in that curve",
              SLOPE,
              (b, i) -> b.steady(i).lambda2()),
          number(
              "short_run_slope",
              "quarterly inflation per log employment",
              "Slope of the short-run Phillips curve",
              SLOPE,
              (b, i) -> b.steady(i).shortRunSlope()),
          number(
              "long_run_slope",
              "quarterly inflation per log employment",
              "Slope of the long-run Phillips curve",
              SLOPE.and(CHI),
              (b, i) -> b.steady(i).longRunSlope()));

  private Outputs() {}

  public static List<Output> defaults() {
    return DEFAULTS;
  }

  /** Every output with a fixed name, other than the peaks. */
  public static List<Output> named() {
    List<Output> all = new ArrayList<>(DEFAULTS);
    all.addAll(
        List.of(
            number(
                "employment_gain",
                "log difference",
                "Steady-state employment against zero inflation",
                SLOPE,
                (b, i) -> b.steady(i).employmentGain()),
            number(
                "perceived_markup",
                "ratio",
                "Steady-state markup that customers perceive",
                PERCEPTION,
                (b, i) -> b.steady(i).perceivedMarkup()),
            number(
                "fairness",
                "index",
                "Steady-state fairness; 1 at zero inflation",
                PERCEPTION,
                (b, i) -> b.steady(i).fairness()),
            number(
                "monopoly_markup",
                "ratio",
                "Markup of the acclimated monopoly",
                MONOPOLY,
                (b, i) -> b.monopoly(i, Regime.SUBPROPORTIONAL).markup()),
            number(
                "observable_cost_markup",
                "ratio",
                "Markup of the monopoly whose cost is seen",
                Dependence.on(THETA, EPSILON),
                (b, i) -> b.monopoly(i, Regime.OBSERVABLE).markup()),
            number(
                "path_persistence",
                "per quarter",
                "Stable root of the price path",
                MARKUP.and(DEMAND),
                Workbench::persistence),
            number(
                "textbook_slope",
                "quarterly inflation per log employment",
                "Slope of the textbook Phillips curve",
                CALVO,
                Workbench::textbookSlope),
            determinacy(Model.FAIRNESS),
            determinacy(Model.TEXTBOOK)));
    return all;
  }

  /** The signed peak of each impulse response, and its quarter. */
  public static List<Output> peaks() {
    List<Output> all = new ArrayList<>();
    for (Model model : Model.values()) {
      for (Shock shock : Shock.values()) {
        for (Variable variable : EnumSet.complementOf(EnumSet.of(Variable.SHOCK_LEVEL))) {
          String name = prefix(model) + shock.label() + "_" + variable.label() + "_peak";
          String unit =
              variable == Variable.INFLATION || variable == Variable.INTEREST_RATE
                  ? "fraction per quarter"
                  : "log deviation";
          String subject =
              variable.label().replace('_', ' ') + " after the " + shock.label() + " shock";
          Dependence dependence = dynamics(model).and(shock.persistence());
          all.add(
              number(
                  name,
                  unit,
                  "Peak of " + subject,
                  dependence,
                  (b, i) -> b.peak(i, model, shock, variable, ImpulseResponse.Peak::value)));
          all.add(
              number(
                  name + "_quarter",
                  "quarter",
                  "Quarter of the peak of " + subject,
                  dependence,
                  (b, i) -> b.peak(i, model, shock, variable, peak -> (double) peak.quarter())));
        }
      }
    }
    return all;
  }

  public static List<Output> all() {
    return Stream.concat(named().stream(), peaks().stream()).toList();
  }

  /** Reads a comma-separated list, in which "default" and "all" stand for those sets. */
  public static List<Output> parse(String list) {
    List<Output> known = all();
    Map<String, Output> chosen = new LinkedHashMap<>();
    for (String name : Arrays.stream(list.split(",", -1)).distinct().toList()) {
      List<Output> meant =
          switch (Names.key(name)) {
            case "default" -> DEFAULTS;
            case "all" -> known;
            default -> List.of(find(Names.trim(name), known));
          };
      meant.forEach(output -> chosen.putIfAbsent(output.name(), output));
      if (chosen.size() > MAX_OUTPUTS) {
        throw new IllegalArgumentException("the limit is " + MAX_OUTPUTS + " outputs");
      }
    }
    return List.copyOf(chosen.values());
  }

  private static Output find(String name, List<Output> known) {
    Matcher quarter = ANY_QUARTER.matcher(Names.key(name));
    if (quarter.matches() && name.matches(".*[qQ][0-9]+")) {
      int number = Integer.parseInt(quarter.group(1));
      return passthrough("passthrough_q" + number, number);
    }
    List<String> names = known.stream().map(Output::name).toList();
    return known.get(
        names.indexOf(
            Names.find(name, names)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "unknown output "
                                + Names.show(name)
                                + "."
                                + Names.suggestion(name, names)
                                + " Allowed: "
                                + summary()
                                + "."))));
  }

  /** A stored text column with its fixed set of values; empty if it holds a user's own text. */
  public static Optional<Column> categorical(Column stored) {
    return Stream.concat(
            Stream.of(Column.STATUS, Column.of(DEMAND)), named().stream().map(Output::column))
        .filter(known -> known.name().equals(stored.name()) && known.unit().equals(stored.unit()))
        .findFirst();
  }

  /** The outputs' names, with the families abbreviated. */
  public static String summary() {
    return named().stream().map(Output::name).collect(Collectors.joining(", "))
        + ", passthrough_qN for any quarter N, and peaks such as monetary_output_peak and technology_employment_peak_quarter";
  }

  private static Output number(
      String name, String unit, String description, Dependence dependence, Output.Formula formula) {
    return new Output(
        Column.number(name, unit), description, dependence, formula, OptionalInt.empty());
  }

  private static Output passthrough(String name, int quarter) {
    return new Output(
        Column.number(name, "fraction"),
        "Share of the cost shock in the price in quarter " + quarter,
        PATH,
        (b, i) -> b.passthrough(i, quarter),
        OptionalInt.of(quarter));
  }

  private static Output determinacy(Model model) {
    return new Output(
        Column.category(
            prefix(model) + "determinacy",
            Arrays.stream(Determinacy.values()).map(Determinacy::label).toList()),
        "Blanchard-Kahn verdict in the " + model.label() + " model",
        dynamics(model),
        (b, i) -> b.determinacy(i, model),
        OptionalInt.empty());
  }

  /** What a model's equilibrium depends on, apart from the persistence of its shocks. */
  public static Dependence dynamics(Model model) {
    return (model == Model.FAIRNESS ? SLOPE : CALVO).and(ALPHA, PSI);
  }

  private static String prefix(Model model) {
    return model == Model.FAIRNESS ? "" : model.label() + "_";
  }
}
