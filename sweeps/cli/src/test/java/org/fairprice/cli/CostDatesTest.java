package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever dates a series of costs is checked, under any name. Each | ends a line. */
class CostDatesTest {
  @TempDir Path dir;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(dir.resolve(name), lines.replace("|", "\n") + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          ,cost|2020 JAN,1.02|2020 FEB,1.05                       > line 3: '2020 FEB' follows '2020 JAN': the dates are monthly
          Index,cost|Jan 2020,1.02|Feb 2020,1.05                  > monthly
          when,cost|Dec,1.02|Jan,1.05                             > monthly
          ym,cost|202001,1.02|202002,1.05                         > monthly
          serial,cost|43831,1.02|43862,1.05|43891,1               > monthly
          stamp,cost|1577836800000,1.02|1580515200000,1.05        > monthly
          t,stamp,cost|1,2020.01.31,1.02|2,2020.02.29,1.05        > monthly
          year,period,cost|2020,M01,1.02|2020,M02,1.05            > monthly
          Jahr,Monat,cost|2020,1,1.02|2020,2,1.05                 > monthly
          day,cost|20200101,1.02|20200102,1.05                    > more than one row
          REF_DATE,cost|2020-07,1.03|2020-04,1.05                 > must run forward
          Title,cost|2020,1.03|2021,1.06|2020 Q1,1.02|2020 JAN,1  > a year apart
          Jahr,cost|2020,1.03|2021,1.06                           > a year apart
          t,year,cost|0,2019,1.02|1,2020,1.05|2,2021,1            > a year apart
          t,year,cost|0,2019,1.02|1,2019,1.05|2,2021,1            > four rows to each
          year,period,cost|2019,Q01,1.02|2020,Q02,1.05            > there is a gap
          year,period,cost|2019,1,1.02|2020,2,1.05                > there is a gap
          year,qtr,cost|2020,1,1.02|2020,3,1.05                   > there is a gap
          year,period,cost|2020,Q04,1.02|2020,Q05,1.05            > a year's average
          year,qtr,cost|2020,4,1.02|2020,5,1.05|2021,2,1          > '2020 Q5' is not a quarter
          year,trimestre,cost|2020,1,1.02|2020,2,1.05             > --rename OLD=quarter
          observation_date,SERIES1|2020-01-01,1.02                > --rename SERIES1=cost
          DATUM;WERT|2020-01-01;1,02                              > The columns are: DATUM, WERT.
          """)
  void rowsThatAreNotSuccessiveQuartersAreRefused(String lines, String words) throws IOException {
    Cli run = Cli.run("path --costs {}", file("costs.csv", lines));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("costs.csv", words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year,period,cost|2020,Q03,1.05|2020,Q04,1.02|2021,Q01,1",
        "year,period,cost|2020,3,1.05|2020,4,1.02|2021,1,1",
        "year,qtr,cost|2020.0,3.0,1.05|2020.0,4.0,1.02|2021.0,1.0,1",
        "Jahr,Trimester,cost|2020,3,1.05|2020,4,1.02|2021,1,1",
        "year,t,cost|2020,7,1.05|2020,8,1.02|2021,9,1",
        "date,cost|0001Q4,1.05|0002Q1,1.02|0002Q2,1",
        "Zeit,cost|Jul 2020,1.05|Okt 2020,1.02|Jan 2021,1",
        "REF_DATE,cost|2020 OCT,1.05|2021 JAN,1.02|2021 APR,1",
        "published,period_end,cost|2020-05-02,1Q2020,1.05|2020-07-30,2Q2020,1.02|2020-11-01,3Q2020,1",
        "quarter,announced,cost|0,2019-05-02,1.05|1,2019-05-09,1.02|2,2020-01-01,1",
        "vintage,base,cost|2024-01-15,2015,1.05|2024-01-15,2015,1.02|2024-01-15,2015,1",
        "n,gdp,cost|2020,21000,1.05|2043,21010,1.02|1999,21480,1",
        "=\"date\",=\"cost\"|=\"2020Q1\",=\"1.05\"|=\"2020Q2\",=\"1.02\"|=\"2020Q3\",=\"1\""
      })
  void quartersAreReadWhateverStandsBesideThem(String lines) throws IOException {
    Cli run = Cli.ok("path --costs {}", file("dated.csv", lines));

    assertThat(run.out())
        .isEqualTo(Cli.ok("path --costs {}", file("bare.csv", "cost|1.05|1.02|1")).out());
    assertThat(run.err()).doesNotContain("Warning", "REF_DATE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          week,cost|2020-W01,1.05|2020-W02,1                > '2020-W01' cannot be read as a date
          ,cost|0,1.05|4,1                                  > line 3: the row numbers skip
          """)
  void datesThatCannotBeCheckedGetAWarning(String lines, String words) throws IOException {
    assertThat(Cli.ok("path --costs {}", file("costs.csv", lines)).err())
        .contains("Warning", words);
  }
}
