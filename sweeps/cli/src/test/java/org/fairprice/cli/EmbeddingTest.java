package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fairprice.engine.NoSolutionException;
import org.fairprice.engine.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Call}, {@link Frame} and {@link Points}, as a program in another language uses them. */
class EmbeddingTest {
  /** From Dynare, at the paper's values. */
  private static final double IMPACT = 0.39536710583;

  @TempDir Path dir;

  private static Call finish(Call call) throws InterruptedException {
    call.start();
    while (!call.waitFor(100)) {
      assertThat(call.progress() > 1).isFalse();
    }
    return call;
  }

  private Call run(String command, Map<String, List<String>> settings) throws InterruptedException {
    return finish(Call.of(command, settings, dir.toString()));
  }

  private static ByteBuffer buffer(double... values) {
    ByteBuffer bytes = ByteBuffer.allocateDirect(8 * values.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(values);
    return bytes;
  }

  private static double[] numbers(ByteBuffer bytes) {
    double[] values = new double[bytes.capacity() / 8];
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().get(values);
    return values;
  }

  private static double[] column(Frame frame, String name) {
    ByteBuffer into = buffer(new double[(int) frame.rows()]);
    frame.copyColumn(frame.fields().stream().map(Frame.Field::name).toList().indexOf(name), into);
    return numbers(into);
  }

  @Test
  void aTableComesBackAsNumbersWithItsKindsAndLabels() throws Exception {
    Files.writeString(
        dir.resolve("points.csv"), "firm,demand\nb,published\na,derived\nb,published\n");
    Call call =
        run(
            "sweep",
            Map.of(
                "points",
                List.of("points.csv"),
                "keep",
                List.of("firm"),
                "outputs",
                List.of("passthrough_impact", "quarters_at_floor")));
    call.check();
    Frame frame = call.table().orElseThrow();

    assertThat(frame.fields().subList(0, 4))
        .containsExactly(
            new Frame.Field("demand", Frame.Kind.CATEGORY, List.of("published", "derived")),
            new Frame.Field("firm", Frame.Kind.TEXT, List.of("b", "a")),
            new Frame.Field("passthrough_impact", Frame.Kind.NUMBER, List.of()),
            new Frame.Field("quarters_at_floor", Frame.Kind.COUNT, List.of()));
    assertThat(column(frame, "firm")).containsExactly(0, 1, 0);
    assertThat(column(frame, "passthrough_impact"))
        .containsExactly(new double[] {IMPACT, Double.NaN, IMPACT}, within(1e-10));
    assertThat(frame.fields().get(4).labels().get((int) column(frame, "status")[1]))
        .isEqualTo("no_saddle_path");
    assertThat(call.progress()).isEqualTo(1);
    assertThat(call.notes()).contains("status: ok 2, no_saddle_path 1");
  }

  @Test
  void aFileIsWrittenInTheCallersFolderAndReadBack() throws Exception {
    Call written =
        run(
            "sweep",
            Map.of(
                "theta",
                List.of("1..20x300"),
                "chi",
                List.of("0..1x1000"),
                "outputs",
                List.of("markup"),
                "out",
                List.of("grid.parquet"),
                "force",
                List.of("false")));
    written.check();
    Frame frame = run("export", Map.of("result", List.of("grid.parquet"))).table().orElseThrow();

    assertThat(written.table()).isEmpty();
    assertThat(column(frame, "theta")).hasSize(300_000).startsWith(1, 1).endsWith(20, 20);
    assertThat(column(frame, "chi")[299_000]).isZero();
  }

  @Test
  void eachFailureHasItsOwnException() throws Exception {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run("pat", Map.of()))
        .withMessageContaining("'path'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run("path", Map.of("format", List.of("csv"))));
    assertThatIllegalArgumentException()
        .isThrownBy(run("path", Map.of("gamma", List.of("2")))::check)
        .withMessageContaining("[0, 1)");
    Call none = run("path", Map.of("demand", List.of("derived")));
    assertThatThrownBy(none::check).isInstanceOf(NoSolutionException.class);
    assertThat(none.table()).isEmpty();
    Call closest = run("calibrate", Map.of("impact", List.of("0.9"), "two_year", List.of("0.2")));
    assertThatThrownBy(closest::check).isInstanceOf(NoSolutionException.class);
    assertThat(column(closest.table().orElseThrow(), "markup"))
        .containsExactly(new double[] {1.5}, within(1e-9));
  }

  @Test
  void aCancelledCallLeavesNoFile() throws Exception {
    Call call =
        Call.of(
            "sweep",
            Map.of("theta", List.of("1..20x1000000000"), "out", List.of("vast.parquet")),
            dir.toString());
    call.start();
    while (!(call.progress() > 0)) {
      assertThat(call.waitFor(10)).isFalse();
    }
    call.cancel();

    assertThat(call.waitFor(60_000)).isTrue();
    assertThatThrownBy(call::check).isInstanceOf(IOException.class);
    assertThat(dir).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 50_001})
  void pointsFillTheCallersBuffers(int rows) throws Exception {
    Points points =
        Points.of(
            List.of("θ", "Gamma", "inflation"),
            Map.of("outputs", List.of("monopoly_markup", "markup"), "threads", List.of("3")),
            ".");
    double[] theta = new SplittableRandom(rows).doubles(rows, 1, 20).toArray();
    double[] inflation = new double[rows];
    inflation[rows - 1] = 10;
    List<ByteBuffer> values = List.of(buffer(new double[rows]), buffer(new double[rows]));
    ByteBuffer statuses = ByteBuffer.allocateDirect(rows);

    finish(points.call(List.of(buffer(theta), buffer(0.5), buffer(inflation)), values, statuses))
        .check();

    assertThat(numbers(values.get(0)))
        .containsExactly(
            Arrays.stream(theta).map(t -> 1 + 1 / ((1 + 0.5 * t) * 2.23 - 1)).toArray(),
            within(1e-14));
    assertThat(numbers(values.get(1))[rows - 1]).isNaN();
    assertThat(IntStream.range(0, rows).filter(row -> statuses.get(row) != 0))
        .containsExactly(rows - 1);
    assertThat(points.fields().get(2).labels().get(statuses.get(rows - 1)))
        .isEqualTo("no_steady_state");
  }

  @Test
  void onePointMeetsItsTargets() throws IOException {
    Points points =
        Points.of(
            List.of("target_markup", "target_impact", "target_two_year"),
            Map.of("outputs", List.of("passthrough_2y")),
            ".");

    assertThat(points.fields())
        .map(Frame.Field::name)
        .containsExactly("theta", "gamma", "epsilon", "passthrough_2y", "status");
    assertThat(points.solveOne(new double[] {1.5, 0.4, 0.7}))
        .containsExactly(new double[] {9.04820, 0.793530, 2.247391, 0.7, 0}, within(5e-6));
    assertThat(points.uses(Parameter.DELTA)).isTrue();
    assertThat(points.uses(Parameter.PSI)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> points.solveOne(new double[] {Double.NaN, 0.4, 0.7}));
  }

  @Test
  void aBadPointIsNamed() throws Exception {
    Points points = Points.of(List.of("gamma"), Map.of("outputs", List.of("markup")), ".");
    Call call =
        finish(
            points.call(
                List.of(buffer(0.5, 1)), List.of(buffer(0, 0)), ByteBuffer.allocateDirect(2)));

    assertThatIllegalArgumentException()
        .isThrownBy(call::check)
        .withMessageStartingWith("point 1: gamma = 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Points.of(List.of("theta", "θ"), Map.of(), "."))
        .withMessageContaining("twice");
  }

  @Test
  void namesAndValuesAreReadAsOnTheCommandLine() {
    assertThat(Points.parameter("Cost-Shock")).isEqualTo(Parameter.COST_SHOCK);
    assertThat(Points.value(Parameter.COST_SHOCK, "1%")).isEqualTo(0.01);
    assertThat(Points.value(Parameter.DEMAND, "derived")).isEqualTo(1);
    assertThat(
            Points.roles(
                List.of("Theta", "firm", "markup", "beta", "status"), List.of(), List.of("beta")))
        .containsExactly("theta", "kept", "result", "kept", "status");
    assertThat(
            Points.roles(
                List.of("trend_inflation", "quarter", "inflation", "status"), List.of(), List.of()))
        .containsExactly("inflation", "result", "result", "status");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Points.roles(List.of("gama"), List.of(), List.of()))
        .withMessageContaining("'gamma'");
  }

  @Test
  void aNewerParametersNameStaysTheUsersOwn() throws IOException {
    assertThat(Points.roles(List.of("theta", "policy", "police"), List.of(), List.of()))
        .containsExactly("theta", "kept", "kept");
    Path earlier = Files.writeString(dir.resolve("r.csv"), "theta,policy,status\n9,hawk,ok\n");
    assertThat(Cli.ok("sweep --points {} --format csv", earlier).column("policy"))
        .containsExactly("hawk");

    Files.writeString(earlier, "theta,policy,status\n9,discretion,ok\n");
    assertThat(Cli.ok("sweep --points {} --format csv", earlier).err()).doesNotContain("Carried");
  }

  @Test
  void aCallersTableIsReadInPlaceOfAFile() throws Exception {
    Frame costs =
        Frame.of(
            List.of(
                new Frame.Field("date", Frame.Kind.TEXT, List.of("2021Q1", "2020Q4")),
                new Frame.Field("cost", Frame.Kind.NUMBER, List.of())),
            List.of(buffer(1, 0), buffer(1.01, 1.01)),
            2,
            Map.of());
    Call call =
        finish(
            Call.of(
                "path",
                Map.of("show", List.of("true"), "plot", List.of("")),
                Map.of("costs", costs),
                dir.toString()));
    call.check();
    Frame path = call.table().orElseThrow();

    assertThat(column(path, "price")[0]).isCloseTo(1 + 0.01 * IMPACT, within(1e-11));
    assertThat(path.describe(2)).containsEntry("role", "result").containsEntry("unit", "ratio");
    assertThat(call.pictures())
        .singleElement()
        .satisfies(
            png -> assertThat(new String(png, 1, 3, StandardCharsets.US_ASCII)).isEqualTo("PNG"));
    assertThat(dir).isEmptyDirectory();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Call.of("path", Map.of(), Map.of("theta", costs), "."));
  }
}
