import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Loads a finished table into memory, then prints the seconds that DuckDB takes to write it out. */
final class DuckDbCopy {
  private DuckDbCopy() {}

  /** The arguments are the source file, the copy, and the number of threads. */
  public static void main(String[] args) throws SQLException {
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duckdb.createStatement()) {
      sql.execute("SET threads = " + Integer.parseInt(args[2]));
      sql.execute("CREATE TABLE sweep AS FROM read_parquet(" + literal(args[0]) + ")");
      long start = System.nanoTime();
      sql.execute("COPY sweep TO " + literal(args[1]) + " (FORMAT parquet, COMPRESSION snappy)");
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  private static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
