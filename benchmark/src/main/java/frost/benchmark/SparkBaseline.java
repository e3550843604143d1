package frost.benchmark;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits Frost's default objective with MLlib, and prints the coefficients and the intercept. */
public final class SparkBaseline {
  private SparkBaseline() {}

  /** Takes a LIBSVM file and MLlib's tolerance. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .getOrCreate();
    Dataset<Row> rows =
        spark
            .read()
            .format("libsvm")
            .load(args[0])
            .selectExpr("cast(label > 0 as double) as label", "features")
            .cache();
    // MLlib averages the loss, so l2 = 1 becomes 1 / rows.
    LogisticRegressionModel model =
        new LogisticRegression()
            .setRegParam(1.0 / (double) rows.count())
            .setStandardization(false)
            .setTol(Double.parseDouble(args[1]))
            .setMaxIter(10_000)
            .fit(rows);
    System.out.println(
        DoubleStream.concat(
                Arrays.stream(model.coefficients().toArray()), DoubleStream.of(model.intercept()))
            .boxed()
            .toList());
    spark.stop();
  }
}
