package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaInteropTest {
  private final KlEngine kl =
      Kl.builder()
          .allowClass("java.lang.Math")
          .allowClass(String.class)
          .allowClass(StringBuilder.class)
          .allowClass(ArrayList.class)
          .allowClass(DayOfWeek.class)
          .allowClass(Supplier.class)
          .function("list1", 1, all -> all)
          .function("list2", 2, all -> all)
          .build();

  @AfterEach
  void close() {
    kl.close();
  }

  private String outcome(String program) {
    try {
      return kl.eval(program).toString();
    } catch (EvaluationException e) {
      return e.reason();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (jvm.apply java.lang.Math max (list2 3 4))                       | 4
          (jvm.apply java.lang.Math max (list2 3 0.5))                     | 3.0
          (jvm.apply java.lang.Math abs (list1 -2147483648))               | 2147483648
          (jvm.apply "java.lang.Math" "sqrt" (list1 16))                   | 4.0
          (jvm.apply java.lang.String format (list2 "%s-%d" (list2 a 1)))  | "a-1"
          (jvm.invoke "a,b" split (list1 ","))                             | ["a" "b"]
          (jvm.invoke (jvm.new java.lang.StringBuilder (list1 "ab")) length ()) | 2
          (jvm.new java.lang.StringBuilder ())    | <object java.lang.StringBuilder>
          (jvm.apply java.lang.Math floorDiv (list2 1 0)) | java.lang.Math.floorDiv failed: / by zero
          (jvm.apply java.lang.Math abs (list1 a)) | java.lang.Math.abs does not take the arguments [a]
          (jvm.apply java.lang.Math abs 1)         | expected a list of arguments, found 1
          (jvm.apply java.lang.Math nope ())  | java.lang.Math.nope does not exist or is not allowed
          (jvm.apply java.lang.Long parseLong ())  | the Java class java.lang.Long is not allowed
          (jvm.new java.lang.Object ())            | the Java class java.lang.Object is not allowed
          (jvm.invoke 1 toString ())               | the Java class java.lang.Long is not allowed
          (jvm.invoke (absvector 1) toString ())   | expected a Java object, found <<...>>
          (jvm.invoke "a" getClass ())             | getClass does not exist or is not allowed
          (jvm.invoke "a" wait ())                 | wait does not exist or is not allowed
          """)
  void calls(String program, String expected) {
    assertEquals(expected, outcome(program));
  }

  @Test
  void aJavaMethodCallsAGuestFunctionBack() {
    kl.eval("(set l (jvm.new java.util.ArrayList (list1 (cons 2 (list2 3 1)))))");
    kl.eval("(jvm.invoke (value l) sort (list1 (lambda A (lambda B (- B A)))))");
    assertEquals(List.of(3L, 2L, 1L), kl.get("l").orElseThrow().toJava());
  }

  @Test
  void nothingLeadsToReflection() {
    kl.set("day", DayOfWeek.MONDAY);
    kl.set("class", String.class);
    kl.set("supplier", (Supplier<Object>) () -> String.class);
    assertEquals("\"MONDAY\"", outcome("(jvm.invoke (value day) name ())"));
    assertEquals(
        "getDeclaringClass does not exist or is not allowed",
        outcome("(jvm.invoke (value day) getDeclaringClass ())"));
    assertEquals(
        "the Java class java.lang.Class is not allowed",
        outcome("(jvm.invoke (value class) getName ())"));
    assertEquals(
        "the result is a java.lang.Class, which is not allowed",
        outcome("(jvm.invoke (value supplier) get ())"));
    for (Class<?> type :
        List.of(Class.class, Method.class, URLClassLoader.class, MethodHandles.class)) {
      assertThrows(IllegalArgumentException.class, () -> Kl.builder().allowClass(type));
    }
  }

  @Test
  void noClassIsAllowedByDefault() {
    try (KlEngine sandboxed = Kl.engine()) {
      assertEquals(
          "the Java class java.lang.Math is not allowed",
          sandboxed
              .eval("(trap-error (jvm.apply java.lang.Math random ()) error-to-string)")
              .asString());
    }
    assertThrows(IllegalArgumentException.class, () -> Kl.builder().allowClass("no.Such"));
  }
}
