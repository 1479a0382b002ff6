import org.apache.spark.sql.SparkSession;

/** Reads a sweep's folder with Spark's own Parquet reader. The tests run it from source. */
final class ReadFolder {
  private ReadFolder() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().master("local[1]").getOrCreate();
    String atPaperValues = "max(CASE WHEN abs(markup - 1.499519692603) < 1e-11 THEN name END)";
    System.out.println(spark.read().parquet(args[0]).selectExpr("count(markup)", atPaperValues).first());
    spark.stop();
  }
}
