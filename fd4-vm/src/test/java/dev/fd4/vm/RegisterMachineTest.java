package dev.fd4.vm;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.Fd4;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the compiler's short cuts against {@code reference}, on all the cases of each. */
class RegisterMachineTest {
  private static void assertAgrees(String backend, String program) {
    assertEquals(output("reference", program), output(backend, program), program);
  }

  private static String output(String backend, String program) {
    return Fd4.builder().backend(backend).compile(program).run().output();
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm"})
  void aTailCallMayPassItsParametersInAnyOrder(String backend) {
    List<String> arguments =
        List.of(
            "a",
            "b",
            "held",
            "(print a + b)",
            "(ifz a - 1 then b else held)",
            "(call (fun x -> x + a))");
    for (String first : arguments) {
      for (String second : arguments) {
        assertAgrees(
            backend,
            """
            let rec call f = f 100
            let rec show a b = print a + print b
            let held = print 7
            let rec loop n a b = ifz n then show a b else loop (n - 1) %1$s %2$s
            let rec known a b = show %1$s %2$s
            let rec unknown a f b = f %1$s %2$s
            let rec captured f = let g = print 0 in fun a b -> f %1$s %2$s
            let result = loop 3 1 2 + known 1 2 + unknown 1 show 2 + captured show 1 2
            """
                .formatted(first, second));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm"})
  void anUnknownFunctionGetsItsArgumentsInTurnIfItWantsThemSo(String backend) {
    assertAgrees(
        backend,
        """
        let rec use f = f (print 1) (print 2) (print 3)
        let all a b c = print "all " a + b + c
        let one a = let x = print "one " a in fun b c -> x + b + c
        let two a b = let x = print "two " (a + b) in fun c -> x + c
        let rec more z a b c = z + a + b + c
        let result = print (use all + use one + use two + use (more 5))
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jvm", "auto"})
  void aDeepRecursionKeepsWhatEachFrameNeeds(String backend) {
    assertAgrees(
        backend,
        """
        let step = print 3
        let rec leaf n f = ifz n then f 1 else leaf (n - 1) f
        let rec walk n side f =
          ifz n then leaf 5 f
          else ifz side then f (walk (n - 1) 1 (fun x -> x + step)) + n
          else ifz side - 1 then walk (n - 1) 2 f
          else walk 0 0 f + walk (n - 1) 0 f - side
        let rec compose n = ifz n then fun x -> x else let g = compose (n - 1) in fun x -> g x + n
        let result = print (walk 60000 0 (fun x -> x)) + print (compose 30000 0) + print (walk 9 1 (fun x -> x))
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void callsAndClosuresMayHaveAnyNumberOfValues(String backend) {
    for (int count = 1; count <= 11; count++) {
      List<String> names = IntStream.range(0, count).mapToObj(i -> "x" + i).toList();
      String numbers =
          IntStream.range(0, count).mapToObj(i -> "(n + " + 1000 * i + ")").collect(joining(" "));
      String weighted =
          names.stream().reduce("0", (sum, x) -> "(let s = " + sum + " in s + s + " + x + ")");
      assertAgrees(
          backend,
          """
            let rec known %1$s = %2$s
            let rec close %1$s = let unused = print 0 in fun y -> y + %2$s
            let rec tail f n = f %3$s
            let rec down n = ifz n then 0 else known %3$s + tail known n + down (n - 1)
            let rec via %1$s = let n = x0 - 1 in ifz x0 then 0 else 1 + tail via n
            let result = let n = 5 in print (down 4000) + print (close %3$s 1) + print (tail via 4000)
            """
              .formatted(String.join(" ", names), weighted, numbers));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm"})
  void aSumOfDifferencesIsAnEqualityOnlyIfTheyMirrorEachOther(String backend) {
    List<String> differences = List.of("a - b", "b - a", "a - 2", "2 - a", "a - a");
    for (String first : differences) {
      for (String second : differences) {
        assertAgrees(
            backend,
            """
            let rec test a b = ifz (%s) + (%s) then print 1 else print 0
            let result = test 1 2 + test 2 2 + test 3 2 + test 3 3 + test 2 0
            """
                .formatted(first, second));
      }
    }
  }

  @Test
  void listsItsCode() {
    Term term = Fd4.compile("let rec sum n = ifz n then 0 else n + sum (n - 1) in sum").term();
    assertEquals(
        """
        sum(r2): 6 registers, 0 captured
        0  unless r2 = 0 goto 3
        1  r3 := 0
        2  return r3
        3  r5 := r2 - 1
        4  r3 := call sum(r5)
        5  r3 := r2 + r3
        6  return r3
        """,
        new AutoBackend().listing(term).orElseThrow().split("(?<=\n)\n", -1)[0]);
  }
}
