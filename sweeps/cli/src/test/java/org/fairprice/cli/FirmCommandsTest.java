package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other paths of cost, and the optimum, as a user meets them. */
class FirmCommandsTest {
  @TempDir Path dir;

  /** Each '|' ends a line. */
  private Path file(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace('|', '\n') + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quarter,cost|0,1.05|1,1.02|2,1",
        "Cost;Quarter|1,05;2020Q4|1,02;2021Q1|100%;2021Q2",
        "date,cost|2020-10-01,1.05|2021-01-01,1.02|2021-04-01 00:00:00,1",
        "date,cost|31/12/2020,1.05|31/03/2021,1.02|30/06/2021,1",
        "date,cost|1/1/2020,1.05|1/4/2020,1.02|1/7/2020,1",
        "date,cost|10/1/20,1.05|1/1/21,1.02|4/1/21,1",
        "date,cost|01oct2020,1.05|Jan 2021,1.02|1 April 2021,1",
        "date,cost|44105,1.05|44197,1.02|44287,1",
        "time,cost|2020.75,1.05|2021,1.02|2021.25,1",
        "period,cost|2020.4,1.05|2021.1,1.02|2021.2,1",
        "year,quarter,cost|2020,4,1.05|2021,1,1.02|2021,2,1",
        "quarter,cost|Q4 2020,1.05|2021:1,1.02|2021 q2,1",
        "quarter,cost|1799,1.05|1800,1.02|1801,1",
        ",cost|2020Q1,1.05|2020Q2,1.02|2020Q3,1",
        ",cost|1,1.05|4,1.02|7,1",
        "quarter,cost,remarks|20204,1.05,a|20211,1.02,b|20212,1,",
        "date,cost|20201231,1.05|20210331,1.02|20210630,1"
      })
  void everyWayToDateACostGivesTheSamePath(String lines) throws IOException {
    assertThat(Cli.ok("path --costs {}", file("dated.csv", lines)).out())
        .isEqualTo(Cli.ok("path --columns cost --costs {}", file("bare.csv", "1.05|1.02|1")).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      value = {
        "cost|1.05|0 > line 3, column cost: '0' must be",
        "cost|-0.05 > 0.95 a fall of 5%",
        "cost|100|104|103 > divide every row by its level before the change",
        "cost|1.05||1.02 > line 4: an empty row above leaves a gap",
        "quarter,cost|0,1.05|1,NA > line 3, column cost",
        "quarter,cost|0,1.05|2,1 > line 3: '2' follows '0': there is a gap",
        "quarter,cost|2020Q4,1.05|2021Q2,1 > there is a gap",
        "quarter,cost|2020Q2,1.05|2020Q1,1 > must run forward",
        "quarter,cost|1,1.05|1,1 > more than one row",
        "date,cost|2020-01-01,1.05|2020-02-01,1 > monthly",
        "date,cost|01/01/2020,1.05|01/02/2020,1 > monthly",
        "date,cost|2020M01,1.05|2020M02,1 > monthly",
        "date,cost|202001,1.05|202002,1 > monthly",
        "date,cost|soon,1.05 > is not a quarter or a date",
        "cost|5%|4% > write 1.05",
        ",cost|2020-01-31,1.05|2020-02-29,1 > monthly",
        "year,month,cost|2020,1,1.05|2020,2,1 > monthly",
        "month,cost|1,1.05|2,1 > the rows count months",
        "year,cost|2020,1.05|2021,1 > a year apart",
        "quarter,price|0,1.05 > no column named cost",
        "quarter|0 > no column named cost"
      })
  void aBadCostFileIsRefusedWithItsPlace(String lines, String words) throws IOException {
    Cli run = Cli.run("path --costs {}", file("bad.csv", lines));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("bad.csv", words);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aSeriesHasAtMostTenThousandQuarters() throws IOException {
    Cli.ok("path --costs {}", file("long.csv", "cost" + "|1.01".repeat(10_000)));
    assertThat(Cli.run("path --costs {}", file("long.csv", "cost" + "|1.01".repeat(10_001))).err())
        .contains("line 10002", "at most 10000");
  }

  @Test
  void whatCannotGoWithASeriesIsRefused() throws IOException {
    Path costs = file("vat.csv", "cost|0.95|1");
    assertThat(Cli.run("sweep --costs {}", costs).err()).contains("--outputs price_q0");
    assertThat(Cli.run("path --costs {} --cost-delay 1", costs).err())
        .contains("--cost-delay", "one or the other");
    assertThat(
            Cli.run(
                    "sweep --outputs price_q0 --costs {} --points {}",
                    costs,
                    file("points.csv", "cost_shock|0.1"))
                .err())
        .contains("--costs", "cost_shock");
    assertThat(
            Cli.run("sweep --outputs price_q0 --costs {} --out {} --force", costs, costs).status())
        .isEqualTo(2);
    assertThat(costs).hasContent("cost\n0.95\n1");
  }

  @Test
  void aFolderKeepsItsSeriesAndResumesOnlyWithIt() throws IOException {
    Path costs = file("vat.csv", "cost|0.95|0.95|1");
    Path spec =
        file(
            "spec.toml",
            "costs = 'vat.csv'|theta = '1..20x9'|gamma = [0.5, 0.8]|outputs = 'price_q1'");
    Path folder = dir.resolve("folder");
    Cli.ok("sweep --spec {} --out {} --part-rows 4 --shard 0/2", spec, folder);
    assertThat(Cli.ok("info {} --format csv", folder).out())
        .contains("0.95,0.95,1", "--costs " + costs);
    assertThat(
            Cli.run(
                    "sweep --spec {} --out {} --costs {}",
                    spec,
                    folder,
                    file("other.csv", "cost|0.9|1"))
                .err())
        .contains("the series of costs differs");
    Cli.ok(
        "sweep --spec {} --out {} --costs {}", spec, folder, file("same.csv", "cost|95%|0.950|1"));
    Cli whole = Cli.ok("export {} --format csv", folder);
    String command =
        Cli.ok("info {}", folder)
            .out()
            .lines()
            .filter(line -> line.startsWith("command"))
            .findFirst()
            .orElseThrow();
    assertThat(Cli.ok(command.substring(command.indexOf("sweep ")) + " --format csv").out())
        .isEqualTo(whole.out());
    assertThat(whole.out()).isEqualTo(Cli.ok("sweep --spec {} --format csv", spec).out());
    assertThat(whole.number("price_q1", 1))
        .isCloseTo(
            Cli.ok("path --theta 1 --costs {} --format csv", costs).number("price", 1),
            within(1e-10));
    assertThat(Cli.ok("plot {} --output price_q1 --out {}", folder, dir.resolve("map.svg")).err())
        .contains("costs = ");
  }

  @Test
  void theNewParametersWorkInGridsPointsSamplesAndSensitivity() throws IOException {
    Cli grid =
        Cli.ok(
            "sweep --cost-persistence 0.8,1 --cost-delay 0,4 --expectations foresight,surprise --outputs price_q0 --format csv");
    assertThat(grid.out()).startsWith("cost_persistence,cost_delay,expectations,price_q0,status\n");
    assertThat(grid.number("price_q0", 0)).isCloseTo(1.00783494715236, within(1e-11));
    assertThat(grid.number("price_q0", 6)).isLessThan(1);
    assertThat(grid.number("price_q0", 7)).isEqualTo(1);
    Path points = file("points.csv", "cost_delay,expectations|4,foresight|4,Surprise");
    Path result = dir.resolve("points.parquet");
    Cli.ok("sweep --points {} --outputs price_q0 --out {}", points, result);
    assertThat(Cli.ok("export {} --where cost_delay=4 --format csv", result).column("price_q0"))
        .isEqualTo(grid.column("price_q0").subList(6, 8));
    List<String> drawn =
        Cli.ok("sweep --cost-delay 0..3 --design lhs --samples 40 --outputs price_q0 --format csv")
            .column("cost_delay");
    assertThat(drawn.stream().collect(Collectors.groupingBy(delay -> delay, Collectors.counting())))
        .hasSize(4)
        .allSatisfy((delay, count) -> assertThat(count).isEqualTo(10));
    Cli shares =
        Cli.ok(
            "sensitivity --theta 5..12 --eta 1..2 --costs {} --outputs price_q0,cycle_gain --samples 16 --format csv",
            file("vat.csv", "cost|0.95|1"));
    assertThat(shares.number("st", 0)).isGreaterThan(0.5);
    assertThat(shares.number("st", 1)).isZero();
    for (String delay : List.of("1.5", "0..10x4", "201")) {
      assertThat(Cli.run("sweep --cost-delay " + delay).err())
          .contains("cost_delay", "in [0, 200]");
    }
    assertThat(Cli.run("sweep --points {}", file("half.csv", "cost_delay|1.0|1.5")).err())
        .contains("line 3", "whole number");
  }

  @Test
  void aUsersOwnColumnMayStillBeCalledExpectations() throws IOException {
    assertThat(
            Cli.ok(
                    "sweep --points {} --keep expectations --outputs markup --format csv",
                    file("points.csv", "theta,expectations|9,anchored"))
                .column("expectations"))
        .containsExactly("anchored");
  }

  @Test
  void theOptimumSaysWhetherThePriceSettles() {
    Cli cycle = Cli.ok("optimum --format csv");
    assertThat(cycle.err()).contains("cycles", "9.59%");
    assertThat(cycle.out().lines().findFirst())
        .isEqualTo(Cli.ok("path --format csv").out().lines().findFirst());
    assertThat(Cli.ok("optimum --epsilon 1.8").err()).contains("settles", "the gain is 0");
    assertThat(Cli.run("optimum --inflation 0.2").status()).isEqualTo(3);
    assertThat(Cli.run("optimum --cost-persistence 0.5").status()).isEqualTo(2);
    assertThat(Cli.ok("sweep --demand derived").err()).contains("first-order condition");
    assertThat(Cli.ok("sweep").err()).doesNotContain("first-order condition");
  }
}
