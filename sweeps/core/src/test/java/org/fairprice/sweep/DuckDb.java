package org.fairprice.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** An independent reader and writer of Parquet and CSV. */
public final class DuckDb {
  private DuckDb() {}

  /** Runs statements, and returns the rows of the last. SQL NULL is a Java null. */
  public static List<List<Object>> query(String... statements) {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
      List<List<Object>> rows = new ArrayList<>();
      ResultSet result = statement.getResultSet();
      while (result != null && result.next()) {
        List<Object> row = new ArrayList<>();
        for (int c = 1; c <= result.getMetaData().getColumnCount(); c++) {
          row.add(result.getObject(c));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** A file or a folder of parts, as a table in SQL. */
  public static String table(Path result) {
    return Files.isDirectory(result)
        ? "read_parquet('" + result + "/*.parquet')"
        : "'" + result + "'";
  }

  public static List<List<Object>> rows(Path result) {
    return query("FROM " + table(result));
  }

  /** Both hold the same values, to the last bit, in the same order. */
  public static void assertSameTable(Path actual, Path expected) {
    assertThat(query("SELECT count(*) > 0 FROM " + table(expected))).containsExactly(List.of(true));
    // The join pairs the rows by position, and pads the shorter table with NULL, which no row
    // equals.
    String differences =
        """
        FROM (SELECT row(*COLUMNS(*)) AS actual FROM %s)
        POSITIONAL JOIN (SELECT row(*COLUMNS(*)) AS expected FROM %s)
        WHERE actual IS DISTINCT FROM expected LIMIT 3
        """;
    assertThat(query(differences.formatted(table(actual), table(expected)))).isEmpty();
  }
}
