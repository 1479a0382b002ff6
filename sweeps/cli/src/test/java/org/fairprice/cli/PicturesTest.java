package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What makes a picture fit to print: its start, its size and its words. */
class PicturesTest {
  private static final double COLUMN_POINTS = 8.5 / 2.54 * 72;
  private static final String EXAMPLES = "../../docs/examples/";

  @TempDir static Path dir;

  private record Svg(Element root) {
    /** In the command, GRID and SAMPLE stand for stored results. */
    static Svg of(String command) throws Exception {
      Path file = dir.resolve("picture.svg");
      String flag = command.startsWith("plot") ? " --out {}" : " --plot {}";
      String name = command.contains("GRID") ? "GRID" : "SAMPLE";
      List<Path> files =
          command.contains(name) ? List.of(dir.resolve(name + ".parquet"), file) : List.of(file);
      Cli.ok(command.replace(name, "{}") + " --force" + flag, files.toArray());
      return new Svg(
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(file.toFile())
              .getDocumentElement());
    }

    List<Element> all(String tag) {
      NodeList nodes = root.getElementsByTagName(tag);
      return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
    }

    List<String> lines() {
      return all("text").stream().map(Element::getTextContent).toList();
    }

    static String inherited(Element element, String name) {
      return element.hasAttribute(name) || !(element.getParentNode() instanceof Element parent)
          ? element.getAttribute(name)
          : inherited(parent, name);
    }

    static double number(Element element, String name) {
      return Double.parseDouble(inherited(element, name).replaceAll("p[xt]", ""));
    }

    /** The heights of the first curve's points, read off the axis from two of its ticks. */
    double[] firstCurve(String low, String high) {
      List<Double> ticks =
          all("line").stream()
              .filter(
                  line ->
                      number(line, "y1") == number(line, "y2")
                          && Math.abs(number(line, "x1") - number(line, "x2")) < 3)
              .map(line -> number(line, "y1"))
              .toList();
      double from = nearest(ticks, low);
      double perUnit =
          (nearest(ticks, high) - from) / (Double.parseDouble(high) - Double.parseDouble(low));
      String path =
          all("path").stream()
              .filter(p -> inherited(p, "stroke").equals("rgb(0,114,178)"))
              .findFirst()
              .orElseThrow()
              .getAttribute("d");
      return Arrays.stream(path.split(" L"))
          .mapToDouble(point -> Double.parseDouble(point.strip().split(" ")[1]))
          .map(y -> Double.parseDouble(low) + (y - from) / perUnit)
          .toArray();
    }

    private double nearest(List<Double> ticks, String label) {
      double y = number(all("text").get(lines().lastIndexOf(label)), "y");
      return ticks.stream().filter(tick -> Math.abs(tick - y) < 8).findFirst().orElseThrow();
    }
  }

  @BeforeAll
  static void sweep() {
    String outputs =
        " --demand derived --cost-shock 0.1 --outputs passthrough_impact,reason --out {}";
    Cli.ok("sweep --theta 1:3:19 --epsilon 1.5:0.3:3" + outputs, dir.resolve("GRID.parquet"));
    Cli.ok(
        "sweep --design sobol --samples 32 --theta 1..19 --epsilon 1.5..3" + outputs,
        dir.resolve("SAMPLE.parquet"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "path --cost-persistence 0.5,0.9",
        "optimum --epsilon 1.8",
        "irf --model fairness,textbook --psi 2:1:10",
        "transition --initial-inflation 0.04 --inflation 0.02 --chi 0,1",
        "long-run",
        "moments --model fairness,textbook",
        "history --data "
            + EXAMPLES
            + "us-quarterly.csv --start 2000Q1 --end 2007Q4 --spec "
            + EXAMPLES
            + "cycle.toml",
        "estimate --spec " + EXAMPLES + "priors.toml --particles 100 --moves 1",
        "calibrate --curve " + EXAMPLES + "curve.csv",
        "sensitivity --theta 1..9 --gamma 0.1..0.9 --samples 16",
        "sensitivity --theta 1..9 --cost-shock 0..0.01 --samples 4 --method morris",
        "plot GRID",
        "plot GRID --output status --where status!=no_steady_state",
        "plot GRID --output reason",
        "plot GRID --x theta --by epsilon --xlog",
        "plot GRID --x theta --by epsilon --output status",
        "plot SAMPLE --output status"
      })
  void inAColumnTheTextIsLegibleWholeAndInWords(String command) throws Exception {
    Svg svg = Svg.of(command + " --width 8.5cm");
    double units = Double.parseDouble(svg.root.getAttribute("viewBox").split(" ", -1)[2]);
    assertThat(Svg.number(svg.root, "width")).isCloseTo(COLUMN_POINTS, within(0.001));
    assertThat(svg.lines())
        .isNotEmpty()
        .noneMatch(line -> line.contains("_") || line.endsWith("..."));
    for (Element text : svg.all("text")) {
      double size = Svg.number(text, "font-size");
      assertThat(size * COLUMN_POINTS / units).isGreaterThanOrEqualTo(7);
      if (Svg.inherited(text, "transform").isEmpty()) {
        int style = Svg.inherited(text, "font-weight").equals("bold") ? Font.BOLD : Font.PLAIN;
        double width =
            new Font(Font.SANS_SERIF, style, (int) size)
                .getStringBounds(text.getTextContent(), new FontRenderContext(null, true, true))
                .getWidth();
        assertThat(Svg.number(text, "x")).as(text.getTextContent()).isBetween(0.0, units - width);
      }
    }
  }

  @Test
  void pdfAndPngKnowTheirSize() throws IOException {
    Path pdf = dir.resolve("size.pdf");
    Cli.ok("path --width 3.3in --plot {}", pdf);
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      assertThat(document.getPage(0).getMediaBox().getWidth()).isCloseTo(3.3f * 72, within(0.01f));
    }
    Path png = dir.resolve("size.png");
    Cli.ok("path --width 18cm --plot {}", png);
    byte[] bytes = Files.readAllBytes(png);
    String chunks = new String(bytes, StandardCharsets.ISO_8859_1);
    double pixels = ByteBuffer.wrap(bytes).getInt(chunks.indexOf("IHDR") + 4);
    double perMetre = ByteBuffer.wrap(bytes).getInt(chunks.indexOf("pHYs") + 4);
    assertThat(pixels / perMetre).isCloseTo(0.18, within(1e-4));
    assertThat(perMetre * 0.0254).isGreaterThanOrEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource({"path --plot, 8.5", "path --plot, 2cm", "reproduce --out, 12in", "path --plot, 9pt"})
  void aWidthNeedsAUnitAndARange(String command, String width) {
    Path file = dir.resolve("refused.png");
    Cli run = Cli.run(command + " {} --width " + width, file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--width", width, "from 6cm to 30cm");
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"fairness, 0, 2", "textbook, 1.0, 2.0"})
  void aDisinflationStartsFromTheOldRate(String model, String low, String high) throws Exception {
    double[] inflation =
        Svg.of(
                "transition --initial-inflation 0.04 --inflation 0.02 --outputs inflation --model "
                    + model)
            .firstCurve(low, high);
    assertThat(inflation).hasSize(22);
    assertThat(inflation[0]).isCloseTo(4, within(0.01));
    assertThat(inflation[21]).isCloseTo(2, within(0.01));
  }

  @Test
  void theCostIsDrawnOnlyIfItVaries() throws Exception {
    assertThat(Svg.of("path --outputs price").lines()).doesNotContain("Cost");
    assertThat(Svg.of("path --cost-delay 4").lines())
        .containsSubsequence("Price", "Markup", "Cost");
    Svg apart = Svg.of("path --cost-persistence 0.5,0.9 --outputs price");
    assertThat(apart.lines()).containsSubsequence("Cost", "Price");
  }

  @Test
  void aRepeatedPanelIsLeftOutUnlessItIsAskedFor() throws Exception {
    List<String> monetary = Svg.of("irf").lines();
    assertThat(monetary).contains("Employment").doesNotContain("Output");
    assertThat(String.join(" ", monetary)).contains("Output follows the same path as employment.");
    assertThat(Svg.of("irf --shock technology").lines()).contains("Employment", "Output");
    assertThat(Svg.of("irf --outputs employment,output").lines()).contains("Employment", "Output");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "path | Quarters after the shock",
        "path --cost-delay 4 | Quarters after the news",
        "transition --monetary-shock 0.001 --shock-delay 0,4 | Quarters after the news",
        "transition --monetary-shock 0.001 | 100 × log change",
        "irf | have the paper's values",
        "irf --shock wage_markup | have their defaults",
        "irf --shock technology --policy discretion | have their defaults",
        "moments --psi 0.5,1.5 | No solution at ψ = 0.5."
      })
  void itsWordsAreTrueOfWhatIsDrawn(String command, String words) throws Exception {
    assertThat(String.join(" ", Svg.of(command).lines())).contains(words);
  }

  @Test
  void whatOnlyThePictureHasStaysOutOfTheTable() throws IOException {
    Path points = Files.writeString(dir.resolve("points.csv"), "cost,cost_delay\nlow,1\nhigh,2\n");
    String command = "path --points {} --keep cost --outputs all --quarters 3 --format csv";
    Cli drawn = Cli.ok(command + " --plot {}", points, dir.resolve("kept.svg"));
    assertThat(drawn.out())
        .isEqualTo(Cli.ok(command, points).out())
        .doesNotContain("steady_fairness");
    assertThat(drawn.column("cost")).containsOnly("low", "high");
    assertThat(drawn.column("quarter")).containsOnly("0", "1", "2");
  }
}
