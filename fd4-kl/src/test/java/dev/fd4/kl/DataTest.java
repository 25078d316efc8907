package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

// The fixtures are awkward on purpose.
@SuppressWarnings({"ArrayRecordComponent", "DoNotCallSuggester", "UnnecessaryStringBuilder"})
class DataTest {
  enum Tier {
    GOLD,
    PLAIN
  }

  record Line(String sku, int quantity, BigDecimal unitPrice) {}

  record Order(
      Tier tier,
      List<Line> lines,
      Optional<String> coupon,
      LocalDate placed,
      Set<String> tags,
      int[] sizes,
      Class<?> kind,
      String note) {}

  public static final class Bean {
    public static final int LIMIT = 9;
    public final int level = 3;

    public String getFullName() {
      return "n";
    }

    public boolean isActive() {
      return true;
    }

    public String reset() {
      throw new AssertionError("only properties may be read");
    }

    public int getBroken() {
      throw new IllegalStateException("no");
    }

    public static String kinds(List<Integer> numbers, Set<Tier> tiers, Map<String, Short> sizes) {
      return numbers.get(0).getClass().getSimpleName()
          + tiers
          + sizes.get("a").getClass().getSimpleName();
    }

    public static String describe(Object value) {
      return value == null ? "null" : value.getClass().getSimpleName();
    }

    public static List<Integer> fresh() {
      return new ArrayList<>();
    }
  }

  private static final LocalDate DAY = LocalDate.of(2026, 3, 1);
  private static final Order ORDER =
      new Order(
          Tier.GOLD,
          List.of(new Line("a", 3, new BigDecimal("0.10"))),
          Optional.empty(),
          DAY,
          Set.of("x"),
          new int[] {1, 2},
          String.class,
          null);

  private static String outcome(KlBuilder builder, String program) {
    try (KlEngine kl = builder.build()) {
      kl.set("order", ORDER);
      kl.set("bean", new Bean());
      kl.set("map", Map.of("a", 1, "tier", Tier.PLAIN, "sum", new BigDecimal("2.50")));
      kl.set("sorted", new TreeMap<>(Map.of(1, "one")));
      kl.set("byTier", Map.of(Tier.GOLD, 5));
      kl.set("same", LocalDate.of(2026, 3, 1));
      kl.set("later", DAY.plusDays(1));
      kl.set("id", new UUID(1, 2));
      kl.set("cent", new BigDecimal("0.01"));
      kl.set("tier", Tier.GOLD);
      kl.set("builder", new StringBuilder("x"));
      kl.eval("(defun of (Key) (jvm.get (value order) Key))");
      return kl.eval(program.replace("BEAN", Bean.class.getName())).toString();
    } catch (EvaluationException e) {
      return e.reason().replace(DataTest.class.getName() + "$", "");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      [(of tier) (of coupon) (of tags) (of sizes) (of note) (of "placed")] ; [GOLD [] ["x"] [1 2] [] 2026-03-01]
      (let L (hd (of lines)) (* (jvm.get L quantity) (jvm.get L unit-price))) ; 0.30
      (of teir) ; `<object Order> has no teir; did you mean 'tier'?`
      (of kind) ; the result is a java.lang.Class, which is not allowed
      (of hashCode) ; <object Order> has no hashCode
      (jvm.get-or (value order) missing 7) ; 7
      (jvm.get-or (of note) deeper 7) ; 7
      [(jvm.get (value map) a) (jvm.get (value map) "tier") (jvm.get-or (value map) 1 none)] ; [1 PLAIN none]
      [(jvm.get (value sorted) 1) (jvm.get-or (value sorted) a none) (jvm.get (value byTier) GOLD)] ; ["one" none 5]
      (jvm.list (value sorted)) ; [[1 | "one"]]
      (map (jvm.get (value map)) [a sum]) ; [1 2.50]
      [(= (of placed) (value same)) (< (of placed) (value later)) (str (value id))] ; [true true "00000000-0000-0001-0000-000000000002"]
      (< (of placed) (value id)) ; expected another LocalDate, found 00000000-0000-0001-0000-000000000002
      (let C (value cent) [(+ C 1) (- C C) (* C 0.1) (= (* 100 C) 1) (> C 0) (number? C)]) ; [1.01 0.00 0.001 true true true]
      (/ (value cent) 3) ; 0.003333333333333333333333333333333333
      (/ 1 (- (value cent) 0.01)) ; division by zero
      (< (value cent) (power 10 9000)) ; true
      (power (value cent) 5000) ; overflow: a decimal has at most 2000 digits
      (jvm.get (value bean) level) ; expected a record, a map or an object of an allowed class, found <object Bean>
      (jvm.get + implementation) ; the Java class + is not allowed
      (jvm.get (+) implementation) ; expected a record, a map or an object of an allowed class, found <function>
      (jvm.get (value same) value) ; expected a record, a map or an object of an allowed class, found 2026-03-01
      (jvm.get java.lang.Math PI) ; the Java class java.lang.Math is not allowed
      (jvm.invoke (value order) toString ()) ; the Java class Order is not allowed
      (jvm.invoke (value map) clear ()) ; the Java class java.util.ImmutableCollections$MapN is not allowed
      (jvm.list (value builder)) ; expected a collection that the script may read, found <object java.lang.StringBuilder>
      (defun jvm.get (A B) mine) (of tier) ; mine
      """)
  void readsDataAndNothingElse(String program, String expected) {
    assertEquals(expected, outcome(Kl.builder().library().allowData(), program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (of tier) ; undefined function jvm.get
      (number? (value cent)) ; false
      (= (value tier) GOLD) ; false
      (= (value same) (value later)) ; false
      (str (value same)) ; "<object java.time.LocalDate>"
      """)
  void withoutTheGrantObjectsStayOpaque(String program, String expected) {
    assertEquals(expected, outcome(Kl.builder().allowClass(Bean.class), program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (map (jvm.get (value bean)) [level fullName full-name active]) ; [3 "n" "n" true]
      (jvm.get (value bean) reset) ; <object Bean> has no reset
      (jvm.get (value bean) class) ; <object Bean> has no class
      (jvm.get (value bean) broken) ; jvm.get failed: no
      [(jvm.get BEAN LIMIT) (jvm.get java.lang.Math PI)] ; [9 3.141592653589793]
      (jvm.apply BEAN kinds [[1] [GOLD] [["a" | 2]]]) ; "Integer[GOLD]Short"
      (map (lambda X (jvm.apply BEAN describe [X])) [1 (jvm.as int 1) (jvm.null) (value cent)]) ; ["Long" "Integer" "null" "BigDecimal"]
      (jvm.as byte 300) ; expected a value that fits java.lang.Byte, found 300
      (let L (jvm.apply-raw BEAN fresh ()) (do (jvm.invoke L add [4]) (jvm.list L))) ; [4]
      (jvm.invoke (value same) getDayOfWeek ()) ; SUNDAY
      (jvm.invoke (value same) with [(jvm.as java.time.DayOfWeek MONDAY)]) ; 2026-02-23
      (jvm.apply java.time.LocalDate of [2026 MARCH 1]) ; 2026-03-01
      (jvm.invoke GOLD ordinal ()) ; 0
      (jvm.apply java.time.format.DateTimeFormatter ofPattern ["y"]) ; the Java class java.time.format.DateTimeFormatter is not allowed
      """)
  void allowedClassesHavePropertiesAndTypedParameters(String program, String expected) {
    KlBuilder builder =
        Kl.builder()
            .library()
            .allowData()
            .allowClass(Bean.class)
            .allowClass(Math.class)
            .allowClass(List.class)
            .allowClass(Tier.class)
            .allowPackage("java.time");
    assertEquals(expected, outcome(builder, program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      (jvm.invoke (value sorted) get [1]) ; "one"
      (jvm.invoke (value sorted) keySet ()) ; [1]
      (jvm.invoke (value sorted) entrySet ()) ; [[1 | "one"]]
      """)
  void anAllowedMapFindsItsKeysAndCanBeWalked(String program, String expected) {
    assertEquals(expected, outcome(Kl.builder().allowClass(Map.class), program));
  }

  @Test
  void aCollectionOfAnAllowedTypeKeepsItsMethods() {
    KlBuilder builder = Kl.builder().allowData().allowClass(Map.class).allowClass(Set.class);
    assertEquals(
        "[1 [1]]",
        outcome(
            builder,
            "(let K (jvm.invoke (value sorted) keySet ()) [(jvm.invoke K size ()) (jvm.list K)])"));
  }

  @Test
  void aPackageGivesNoReflection() {
    assertEquals(
        "the Java class java.lang.Class is not allowed",
        outcome(
            Kl.builder().allowPackage("java.lang"), "(jvm.apply java.lang.Class forName [\"a\"])"));
    assertThrows(
        IllegalArgumentException.class, () -> Kl.builder().allowPackage("java.lang.reflect"));
    assertThrows(IllegalArgumentException.class, () -> Kl.builder().allowPackage("java.*"));
  }

  @Test
  void dataGoesBackAsItCame() {
    KlScript script =
        Kl.builder().allowData().compile("(defun id (X) X) (defun key (M K) (jvm.get M K))");
    assertEquals(
        List.of(new BigDecimal("1.50"), DAY),
        script.call("id", List.of(new BigDecimal("1.50"), DAY)).toJava());
    assertEquals(Tier.GOLD, script.call("id", Tier.GOLD).as(Tier.class));
    assertEquals(new BigDecimal(3), script.call("id", 3).as(BigDecimal.class));
    for (int i = 0; i < 20; i++) {
      assertEquals(
          i,
          script
              .call(
                  "key",
                  i % 2 == 0 ? Map.of("k" + i, i) : new Line("s", i, BigDecimal.ONE),
                  i % 2 == 0 ? "k" + i : "quantity")
              .asLong());
    }
  }
}
