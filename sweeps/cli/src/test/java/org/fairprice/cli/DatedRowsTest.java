package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file writes its dates, and whatever rows surround them, it gives the same sample. */
class DatedRowsTest {
  private static final String SOLVE = "solve --outputs log_likelihood --format csv --data {}";
  private static final String SPAN = "16 quarters, 1967Q3 to 1971Q2";
  private static final LocalDate START = LocalDate.of(1967, 7, 1);

  @TempDir Path dir;

  private Path file(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(dir, "d", ".csv"), lines.replace('|', '\n') + "\n");
  }

  /** Sixteen rows, so many months apart, each with a date and a rate. */
  private static String rows(LocalDate start, int months, Function<LocalDate, Object> date) {
    return IntStream.range(0, 16)
        .mapToObj(t -> date.apply(start.plusMonths((long) months * t)) + ",0.00" + (t * t % 7 + 1))
        .collect(Collectors.joining("|"));
  }

  private static Function<LocalDate, Object> as(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format;
  }

  private Cli assertSameSample(String lines, String span) throws IOException {
    return assertSameSample(file(lines), span);
  }

  private Cli assertSameSample(Path data, String span) throws IOException {
    Cli run = Cli.ok(SOLVE, data);
    Path undated = file(("inflation|" + rows(START, 3, day -> "")).replace(",", ""));
    assertThat(run.out()).isEqualTo(Cli.ok(SOLVE, undated).out());
    assertThat(run.err()).contains(span);
    return run;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "M/d/yy", "dd.MM.yy", "MMM-yy", "d-MMM-yy", "yy-MM-dd", "yyMMdd", "yyQQQ", "QQQ yy",
            "Q'Q'yy",
        "yy:Q", "yyyy:QQ", "yyyyQQ", "yyyy-QQ", "yyyy.QQ", "yyyy/Q", "yyyy Q", "yyyyQ", "yyyy.Q",
        "yyyyMM", "yyyy:MM", "yyyy.MM", "MM/yyyy", "yyyy-'T'Q", "Q/yyyy", "QQQQ yyyy", "ddMMMyyyy"
      })
  void everyNotationGivesTheSameQuarters(String pattern) throws IOException {
    for (String name : List.of("date", "sasdate", "")) {
      assertThat(assertSameSample(name + ",inflation|" + rows(START, 3, as(pattern)), SPAN).err())
          .doesNotContain("Warning");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"M/d/yy", "MMM-yy", "yyyy:MM", "yyyyMM", "yyyy.MM", "yyyy:M", "yyyy-M", "M/yyyy"})
  void monthsAreNeverTakenForQuarters(String pattern) throws IOException {
    Cli run = Cli.run(SOLVE, file("date,inflation|" + rows(START.withMonth(1), 1, as(pattern))));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("the dates are monthly");
  }

  @ParameterizedTest
  @CsvSource({"1998, 1998Q1 to 2001Q4", "1947, 1947Q1 to 1950Q4", "2021, 2021Q1 to 2024Q4"})
  void yearsOfTwoDigitsRunOnIntoTheNextCentury(int year, String span) throws IOException {
    assertSameSample("date,inflation|" + rows(LocalDate.of(year, 1, 1), 3, as("M/d/yy")), span);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Berlin", "America/New_York", "Asia/Tokyo"})
  void anInstantIsInTheQuarterOfItsLocalDay(String zone) throws IOException {
    Function<LocalDate, ZonedDateTime> begins = day -> day.atStartOfDay(ZoneId.of(zone));
    for (var time : List.of(begins, begins.andThen(t -> t.plusMonths(3).minusSeconds(1)))) {
      assertSameSample(
          "date,inflation|" + rows(START, 3, day -> time.apply(day).toInstant()), SPAN);
      for (long unit = 1; unit <= 1e9; unit *= 1000) {
        long perSecond = unit;
        assertSameSample(
            "index,inflation|" + rows(START, 3, day -> time.apply(day).toEpochSecond() * perSecond),
            SPAN);
      }
    }
  }

  /**
   * The same rows from pandas: with Spark's kind of timestamp, with each quarter's last instant,
   * and with its own periods.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "int96.parquet",
        "quarter-ends-and-total.xlsx",
        "periods.parquet",
        "fiscal-periods.parquet"
      })
  void binaryFilesGiveTheSameQuarters(String name) throws IOException {
    assertSameSample(Path.of("src/test/resources/dated", name), SPAN);
  }

  @Test
  void monthlyPeriodsAreNotTakenForACountOfQuarters() {
    assertThat(Cli.run(SOLVE, "src/test/resources/dated/monthly-periods.parquet").err())
        .contains("the dates are monthly");
  }

  @Test
  void rowsMayBeNumberedFromBelowZero() throws IOException {
    assertSameSample(
        ",inflation|" + rows(START, 3, day -> ChronoUnit.MONTHS.between(START, day) / 3 - 4),
        "16 quarters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1899-12-30", "1960-01-01", "1970-01-01"})
  void theDaysOfSpreadsheetsStataAndRAreToldApart(LocalDate zero) throws IOException {
    for (LocalDate start : List.of(START, START.plusYears(45))) {
      String span = "%sQ3 to %sQ2".formatted(start.getYear(), start.getYear() + 4);
      Function<LocalDate, Object> days = day -> ChronoUnit.DAYS.between(zero, day);
      assertSameSample("date,inflation|" + rows(start, 3, days), span);
      assertSameSample(
          "date,inflation|" + rows(start, 3, day -> days.apply(day.plusMonths(3).minusDays(1))),
          span);
    }
  }

  @Test
  void daysFromAnUnknownStartAreCheckedButPlaceNothing() throws IOException {
    assertSameSample(
        "date,inflation|" + rows(START, 3, day -> day.toEpochDay() + 719_529), "with no dates");
    assertThat(
            Cli.run(SOLVE, file("date,inflation|" + rows(START, 1, LocalDate::toEpochDay)))
                .status())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"M/d/yy, 1968Q2", "M/d/yy, 4/1/68", "yyyy:QQ, 1968:02", "yyyyQQ, 196802"})
  void theSampleMayStartAtADateAsTheFileWritesIt(String pattern, String start) throws IOException {
    Path data = file("date,inflation|" + rows(START, 3, as(pattern)));
    assertThat(Cli.ok(SOLVE + " --start " + start, data).err()).contains("1968Q2 to 1971Q2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          sasdate,inflation|factors,1|transform,5|ROWS    > true
          date,inflation|,5|ROWS                          > true
          Series,inflation|About,Deflator|Kind,rate|ROWS  > false
          date,inflation|ROWS|Total,0.06|Mean 1967-71,0.1 > true
          ,inflation|ROWS|count,16|25%,0.002              > true
          date,inflation|ROWS||Source: BEA, FRED, and us|1) Revised > false
          """)
  void aRowWithoutADateIsNeverAnObservation(String layout, boolean warns) throws IOException {
    String err =
        assertSameSample(layout.replace("ROWS", rows(START, 3, as("M/d/yyyy"))), SPAN).err();
    assertThat(err).containsOnlyOnce("left out").doesNotContain("move up");
    assertThat(err.contains("Warning")).isEqualTo(warns);
  }

  @Test
  void aTotalAmongTheQuartersIsLeftOut() throws IOException {
    String rows = rows(START, 3, as("yyyyQQQ")).replace("1969Q1", "1968 total,0.01|1969Q1");
    assertThat(assertSameSample("date,inflation|" + rows, SPAN).err()).contains("'1968 total'");
  }

  @Test
  void theRuleHoldsForYearsBesideQuartersAndForJson() throws IOException {
    String rows =
        rows(
            START,
            3,
            day -> as(day.equals(START) || day.getMonthValue() == 1 ? "yyyy,Q" : ",Q").apply(day));
    assertSameSample("year,quarter,inflation|code,,5|" + rows + "|Total,,0.06", SPAN);
    String records =
        (rows(START, 3, as("yyyyQQQ")) + "|sum,0.06")
            .replaceAll("(\\w+),([.\\d]+)", "{\"date\":\"$1\",\"inflation\":$2}");
    assertSameSample("[" + records.replace('|', ',') + "]", SPAN);
  }

  @ParameterizedTest
  @CsvSource({"path --costs, cost, 1.05, 1.02", "transition --shocks, monetary, 0.001, 0.002"})
  void theRuleHoldsForCostsAndShocks(String command, String name, String one, String two)
      throws IOException {
    String expected = Cli.ok(command + " {}", file(name + "|" + one + "|" + two)).out();
    for (String layout :
        List.of(
            "when,%s|code,1|2020Q4,%s|2021Q1,%s",
            "quarter,%s|0,%s|1,%s|Total,2", ",%s|0,%s|1,%s|mean,1")) {
      assertThat(Cli.ok(command + " {}", file(layout.formatted(name, one, two))).out())
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          1967Q3 > 1967Ql  > '1967Ql' is not a quarter or a date
          1971Q2 > 1971Q2* > '1971Q2*' is not a quarter or a date
          1969Q1 > ``      > the row above has no date, so '1969Q2' follows '1968Q4': there is a gap
          1969Q1 > 1969Q2  > An empty cell in a dated row leaves that quarter out
          """)
  void anObservationWithADamagedDateIsNotDropped(String date, String damaged, String words)
      throws IOException {
    Cli run =
        Cli.run(
            SOLVE, file("date,inflation|" + rows(START, 3, as("yyyyQQQ")).replace(date, damaged)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void oneLineNamesTheUnusedColumns() throws IOException {
    List<String> lines = new ArrayList<>(List.of(rows(START, 3, as("yyyyQQQ")).split("\\|")));
    lines.replaceAll(line -> line + ",1".repeat(245));
    String names = IntStream.range(0, 245).mapToObj(c -> ",x" + c).collect(Collectors.joining());
    assertThat(
            assertSameSample("date,inflation" + names + "|" + String.join("|", lines), SPAN).err())
        .hasLineCount(2)
        .contains("'x5' and 239 more are not used");
  }
}
