import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** A shop keeps its prices in Java and lets a KLambda script decide the discounts. */
public final class EmbedKLambda {
  private static final Map<String, Integer> CENTS = Map.of("tea", 450, "cake", 725);

  private static final String RULES =
      """
      (defun total (Items)
        (if (cons? Items) (+ (price (hd Items)) (total (tl Items))) 0))

      (defun discounted (Cents)
        (if (> Cents (value threshold)) (- Cents 100) Cents))

      (defun forever () (forever))
      """;

  private EmbedKLambda() {}

  public static void main(String[] arguments) {
    try (KlEngine kl =
        Kl.builder()
            .limits(Limits.defaults().withMaxSteps(100_000))
            .function("price", 1, item -> CENTS.get(item.get(0).asString()))
            .build()) {
      kl.eval(RULES);
      kl.set("threshold", 1000);

      long total = kl.call("total", List.of("tea", "cake", "tea")).asLong();
      LongUnaryOperator discounted =
          kl.function("discounted").orElseThrow().as(LongUnaryOperator.class);
      System.out.println(total + " cents, " + discounted.applyAsLong(total) + " to pay");

      try {
        kl.call("forever");
      } catch (LimitExceededException e) {
        System.out.println("stopped: " + e.reason());
      }
    }
  }
}
