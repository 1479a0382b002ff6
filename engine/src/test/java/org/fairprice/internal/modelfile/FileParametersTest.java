package org.fairprice.internal.modelfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.internal.economy.Endogenous;
import org.fairprice.internal.economy.OwnParameter;
import org.junit.jupiter.api.Test;

/** What a file's parameters are, and what follows when a point sets them. */
class FileParametersTest {
  private static final String TEXT =
      """
      var x $x_t$ (long_name='the level', unit='none'); varexo e (long_name='cost shock');
      parameters rate (long_name='Rate of interest') beta $\\beta$ (fairprice='delta') level, target, idle;
      rate = 0.25;
      gross = 1 + rate;
      beta = 1/gross;
      level = 7; idle = 1;
      model; x = beta*x(-1) + target + e; end;
      steady_state_model; target = level*(1 - beta); x = target/(1 - beta); end;
      shocks; var e; stderr 2*beta; end;
      varobs x;
      """;

  private static final ModelFile FILE = ModelFile.read("test", TEXT);
  private static final OwnParameter RATE = new OwnParameter("rate");

  private static List<String> labels(List<ModelParameter> parameters) {
    return parameters.stream().map(ModelParameter::label).toList();
  }

  @Test
  void declaresWhatTheFileDeclares() {
    assertThat(labels(FILE.parameters()))
        .containsExactly(
            "rate", "beta", "level", "target", "idle", "stderr_e", "stderr_x", "delta");
    assertThat(FILE.parameters().get(0).description()).isEqualTo("Rate of interest");
    assertThat(FILE.meaning(FILE.parameter("beta"))).isSameAs(Parameter.DELTA);
    assertThat(FILE.spelling(Parameter.DELTA).defaultValue()).isEqualTo(0.8);
    assertThat(FILE.usualValue(Parameter.DELTA)).isNaN();
    assertThat(FILE.usualValue(RATE)).isEqualTo(0.25);
    assertThat(FILE.shocks().get(0).deviation().defaultValue()).isEqualTo(1.6);
    assertThat(FILE.shocks().get(0).deviation().allows(-1)).isFalse();
    assertThat(FILE.shocks().get(0).words()).isEqualTo("cost");
    assertThat(FILE.observed()).containsExactly(new Endogenous(0, "x", "the level", ""));
    assertThat(labels(FILE.deviations())).containsExactly("stderr_e", "stderr_x");
    assertThat(((OwnParameter) FILE.parameter("beta")).symbol()).isEqualTo("β");
    assertThat(FILE.text()).isEqualTo(TEXT);
    assertThat(FILE.note()).isEmpty();
    assertThat(FILE)
        .isEqualTo(ModelFile.read("test", TEXT))
        .isNotEqualTo(ModelFile.read("test", TEXT + " "));
  }

  @Test
  void laterAssignmentsFollowAValueThatIsSet() {
    assertThat(new Solved(TEXT).response("x", "e", 1)).isCloseTo(1.6 * 0.8, within(1e-15));
    assertThat(new Solved(TEXT, "rate", 1.0).response("x", "e", 1)).isCloseTo(0.5, within(1e-15));
    assertThat(new Solved(TEXT, "target", 1.0).steady("x")).isCloseTo(5, within(1e-14));
    assertThat(new Solved(TEXT, "stderr_e", 3.0).response("x", "e", 0)).isEqualTo(3);
    // Our default, once it is given, replaces the file's value like any other.
    Solved tagged = new Solved(FILE, Parameters.defaults().with(Parameter.DELTA, 0.99));
    assertThat(tagged.response("x", "e", 0)).isEqualTo(1.98);
  }

  @Test
  void completesAPointWithTheFilesTaggedValues() {
    PointBatch points =
        PointBatch.of(Parameters.defaults(), Parameters.defaults().with(Parameter.DELTA, 0.3));
    FileEquations equations = FILE.equations();
    for (double rate : new double[] {0.25, 1}) {
      points.fill(0, 2, RATE, rate);
      assertThat(equations.complete(points, 0) && equations.complete(points, 1)).isTrue();
      assertThat(points.get(0, Parameter.DELTA)).isEqualTo(1 / (1 + rate));
      assertThat(points.get(1, Parameter.DELTA)).isEqualTo(0.3);
    }
    points.fill(0, 2, RATE, -0.1);
    assertThat(equations.complete(points, 0)).isFalse();
  }

  @Test
  void knowsWhatDependsOnWhat() {
    assertThat(
            FILE.parameters().stream()
                .filter(p -> !FILE.cycleInputs().and(FILE.deviations()).always().contains(p)))
        .containsExactly(new OwnParameter("idle"));

    assertThat(labels(FILE.frozenByDynare(RATE))).containsExactly("delta", "stderr_e");
    assertThat(labels(FILE.firmInputs())).containsExactly("rate", "delta", "beta");
  }

  @Test
  void whatFollowsSteadySeesTheParametersThatItSets() {
    String text = TEXT + "steady; shocks; var e; stderr target; end;";
    assertThat(new Solved(text).response("x", "e", 0)).isCloseTo(1.4, within(1e-15));
  }

  @Test
  void aParameterWithNoValueMustBeSet() {
    String text = TEXT.replace("rate = 0.25;", "");
    ModelFile file = ModelFile.read("test", text);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> file.requireValues(parameter -> false))
        .withMessageContaining("line 2, column 12: the parameter rate has no value");
    file.requireValues(RATE::equals);
    file.requireValues(Parameter.DELTA::equals);
    assertThat(new Solved(text, "rate", 1.0).response("x", "e", 0)).isEqualTo(1);
  }

  @Test
  void aDeclaredParameterKeepsTheNameOfADeviation() {
    ModelFile file = ModelFile.read("test", TEXT.replace("idle", "stderr_e"));
    assertThat(file.shocks().get(0).deviation().label()).isEqualTo("stderr_e_");
    assertThat(file.note().orElseThrow()).contains("is called stderr_e_");
  }

  @Test
  void readsEveryFormOfAnEstimatedParameter() {
    ModelFile file =
        ModelFile.read(
            "test",
            """
            var x; varexo e u; parameters a b c d f; d = 0.4; f = 0.6;
            model; x = a*b*c*d*f*x(-1) + e + u; end;
            estimated_params;
              a, 0.1, 0, 1, BETA_PDF, 0.5, 0.2, -1, 2, 0.3;
              b, normal_pdf, d/2, 1;
              c, , , , uniform_pdf, , , 0, 0.6;
              d;
              f, , 0, 1;
              stderr e, 0.7, inv_gamma_pdf, 0.1, inf;
              corr e, u, 0.2;
            end;
            estimated_params_init(use_calibration); f, 0.9; end;
            estimated_params_bounds; d, -1, 2; end;
            """);
    assertThat(file.estimated())
        .map(
            p ->
                "%s %s %s %s %s %s"
                    .formatted(
                        p.name(),
                        p.parameter().map(ModelParameter::defaultValue).orElse(null),
                        p.initial(),
                        p.lowerBound(),
                        p.upperBound(),
                        p.prior()
                            .map(
                                q ->
                                    q.family()
                                        + List.of(q.mean(), q.deviation(), q.third(), q.fourth()))
                            .orElse("none")))
        .containsExactly(
            "a 0.1 0.1 0.0 1.0 beta_pdf[0.5, 0.2, -1.0, 2.0]",
            "b 0.2 NaN NaN NaN normal_pdf[0.2, 1.0, NaN, NaN]",
            "c 0.3 NaN NaN NaN uniform_pdf[NaN, NaN, 0.0, 0.6]",
            "d 0.4 0.4 -1.0 2.0 none",
            "f 0.6 0.9 0.0 1.0 none",
            "stderr e 0.7 0.7 NaN NaN inv_gamma_pdf[0.1, Infinity, NaN, NaN]",
            "corr e, u null 0.2 NaN NaN none");
    assertThat(file.note().orElseThrow()).endsWith("from estimated_params: a, b, c, stderr_e.");
  }

  @Test
  void aBatchKnowsWhatWasSetThroughAnyChanges() {
    assertThat(Parameter.values()).hasSizeLessThanOrEqualTo(Long.SIZE);
    assertThat(Parameters.defaults().with(Parameter.THETA, 9)).isEqualTo(Parameters.defaults());
    List<ModelParameter> all = List.of(Parameter.THETA, Parameter.PERCEIVED_MARKUP_WEIGHT, RATE);
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      PointBatch[] batches = {
        new PointBatch(Parameters.defaults(), 4), new PointBatch(Parameters.defaults(), 4)
      };
      for (int step = 0; step < 8; step++) {
        int which = random.nextInt(2);
        change(batches[which], batches[1 - which], all.get(random.nextInt(3)), random);
        // Only 1 is ever set, and it is no default.
        for (int i = 0; i < 4; i++) {
          for (ModelParameter parameter : all) {
            assertThat(batches[which].isSet(i, parameter))
                .isEqualTo(batches[which].get(i).isSet(parameter))
                .isEqualTo(batches[which].get(i, parameter) == 1);
          }
        }
      }
    }
  }

  private static void change(
      PointBatch batch, PointBatch other, ModelParameter parameter, Random random) {
    int i = random.nextInt(4);
    switch (random.nextInt(6)) {
      case 0 -> batch.setColumn(parameter, new double[] {1, 1, 1, 1}, 0);
      case 1 -> batch.fill(i, i + 1 + random.nextInt(4 - i), parameter, 1);
      case 2 -> batch.set(i, Parameters.defaults().with(parameter, 1));
      case 3 -> batch.set(i, other, random.nextInt(4));
      case 4 -> batch.resize(i + 1);
      default -> batch.copy(other, other.size() / 2, other.size() - other.size() / 2);
    }
  }
}
