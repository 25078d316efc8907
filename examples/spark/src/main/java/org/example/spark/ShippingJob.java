package org.example.spark;

import dev.fd4.core.Limits;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlScript;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;

/** Prices a million orders with a script, on a local Spark. */
public final class ShippingJob {
  private static final String RULE =
      """
      (defun shipping (Country Total)
        (if (element? Country ["AR" "UY"]) 0 (max 5 (div Total 10))))
      """;

  private ShippingJob() {}

  public static void main(String[] arguments) {
    // The script travels with the tasks as source, and each executor compiles it once.
    KlScript rule = Kl.builder().library().limits(Limits.untrusted()).compile(RULE);
    UDF2<String, Long, Long> shipping =
        (country, total) -> rule.call("shipping", country, total).asLong();

    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "WARN")
            .getOrCreate()) {
      spark.udf().register("shipping", shipping, DataTypes.LongType);
      long total =
          spark
              .range(0, 1_000_000, 1, 8)
              .selectExpr("if(id % 2 = 0, 'AR', 'CL') as country", "id % 100 as total")
              .selectExpr("sum(shipping(country, total))")
              .first()
              .getLong(0);
      System.out.println("shipping in all: " + total);
    }
  }
}
