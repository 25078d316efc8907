package dev.fd4.bench;

import dev.cel.bundle.Cel;
import dev.cel.bundle.CelFactory;
import dev.cel.common.types.SimpleType;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelRuntime;
import dev.fd4.core.Limits;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlScript;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.commons.jexl3.JexlBuilder;
import org.apache.commons.jexl3.JexlScript;
import org.apache.commons.jexl3.introspection.JexlPermissions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Business rules over an order, each compiled once and shared by the benchmark's threads. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class RulesBenchmark {
  /** One rule in KLambda, JEXL and CEL, and what it gives for the order. */
  private record Rule(String kl, String jexl, String cel, long result) {}

  private static final Map<String, Rule> RULES =
      Map.of(
          "conditions",
              new Rule(
                  """
          (if (and (= (jvm.get O tier) "gold") (and (> (jvm.get O total) 10000)
                (or (< (jvm.get O weight) 2) (= (jvm.get O country) "AR")))) 15 0)
          """,
                  "o.tier == 'gold' && o.total > 10000 && (o.weight < 2 || o.country == 'AR') ? 15 : 0",
                  "o.tier == 'gold' && o.total > 10000 && (o.weight < 2 || o.country == 'AR') ? 15 : 0",
                  15),
          "arithmetic",
              new Rule(
                  """
          (let Total (jvm.get O total)
            (+ (- Total (div (* Total (min 20 (* 3 (jvm.get (jvm.get O customer) years)))) 100))
               (if (> (jvm.get O weight) 5) (+ 500 (* 40 (- (jvm.get O weight) 5))) 500)))
          """,
                  "var t = o.total; var d = 3 * o.customer.years; t - t * (d < 20 ? d : 20) / 100 + (o.weight > 5 ? 500 + 40 * (o.weight - 5) : 500)",
                  "o.total - o.total * (3 * o.customer.years < 20 ? 3 * o.customer.years : 20) / 100 + (o.weight > 5 ? 500 + 40 * (o.weight - 5) : 500)",
                  22620),
          "lines",
              new Rule(
                  "(count-if (lambda L (> (* (jvm.get L quantity) (jvm.get L price)) 3000)) (jvm.get O lines))",
                  "var n = 0; for (var l : o.lines) { if (l.quantity * l.price > 3000) { n += 1; } } n",
                  "o.lines.filter(l, l.quantity * l.price > 3000).size()",
                  3));

  public record Customer(long years) {}

  public record Line(long quantity, long price) {}

  public record Order(
      String tier, long total, long weight, String country, Customer customer, List<Line> lines) {}

  @Param({"fd4", "jexl", "cel"})
  public String engine = "fd4";

  @Param({"conditions", "arithmetic", "lines"})
  public String rule = "conditions";

  /** CEL reads no records, so it gets the map either way. */
  @Param({"record", "map"})
  public String data = "record";

  private Callable<Object> call = () -> 0;
  private long expected;

  @Setup
  public void compile() throws Exception {
    Rule chosen = Objects.requireNonNull(RULES.get(rule));
    Object order = order(data.equals("record") && !engine.equals("cel"));
    expected = chosen.result();
    switch (engine) {
      case "fd4" -> {
        Limits limits =
            Limits.defaults().withMaxSteps(1_000_000).withTimeout(Duration.ofSeconds(5));
        KlScript script =
            Kl.builder()
                .library()
                .allowData()
                .limits(limits)
                .compile("(defun rule (O) " + chosen.kl() + ")");
        call = () -> script.call("rule", order).toJava();
      }
      case "jexl" -> {
        JexlScript script =
            new JexlBuilder()
                .permissions(JexlPermissions.UNRESTRICTED)
                .cache(64)
                .strict(true)
                .create()
                .createScript(chosen.jexl(), "o");
        call = () -> script.execute(null, order);
      }
      default -> {
        Cel cel =
            CelFactory.plannerCelBuilder()
                .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
                .addVar("o", SimpleType.DYN)
                .build();
        CelRuntime.Program program = cel.createProgram(cel.compile(chosen.cel()).getAst());
        call = () -> program.eval(Map.of("o", order));
      }
    }
  }

  private static Object order(boolean asRecord) {
    List<Line> lines =
        List.of(
            new Line(2, 4000),
            new Line(1, 1500),
            new Line(5, 2000),
            new Line(1, 500),
            new Line(2, 2500));
    if (asRecord) {
      return new Order("gold", 25000, 8, "AR", new Customer(4), lines);
    }
    List<Map<String, Long>> rows =
        lines.stream()
            .<Map<String, Long>>map(
                line -> new HashMap<>(Map.of("quantity", line.quantity(), "price", line.price())))
            .toList();
    return new HashMap<>(
        Map.of(
            "tier",
            "gold",
            "total",
            25000L,
            "weight",
            8L,
            "country",
            "AR",
            "customer",
            new HashMap<>(Map.of("years", 4L)),
            "lines",
            rows));
  }

  @Benchmark
  public long run() throws Exception {
    long result = ((Number) call.call()).longValue();
    return result == expected ? result : Programs.checked(result, expected);
  }
}
