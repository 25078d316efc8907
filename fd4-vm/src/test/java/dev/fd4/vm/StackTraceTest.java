package dev.fd4.vm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.GuestFrame;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StackTraceTest {
  private static List<String> trace(Fd4Exception error) {
    return error.guestStack().stream().map(GuestFrame::toString).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void namesEachWaitingCallButNoTailCall(String backend) {
    Program program =
        Fd4.builder()
            .backend(backend)
            .compile(
                """
                let inner x = x + 9223372036854775807
                let passing x = inner x
                let outer x = 1 + passing x
                let result = print (outer 1)
                """);
    assertEquals(
        List.of("inner (<input>:1:15)", "outer (<input>:3:19)", "<top level> (<input>:4:21)"),
        trace(assertThrows(EvaluationException.class, program::run)));
  }

  /** A recursive function is never inlined, so each choice of keywords inlines different calls. */
  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void inliningChangesNoTrace(String backend) {
    String template =
        """
        let %s inner x = x + 9223372036854775807
        let %s passing x = inner (x + 1)
        let %s add a b = a + passing b
        let %s apply f x = ifz x then 0 else f x
        let %s outer x = 1 + apply (add 2) x
        let result = print (outer 1)
        """;
    for (int choice = 0; choice < 32; choice++) {
      Object[] keywords = new Object[5];
      for (int k = 0; k < keywords.length; k++) {
        keywords[k] = (choice >> k) % 2 == 0 ? "   " : "rec";
      }
      String source = template.formatted(keywords);
      Program program = Fd4.builder().backend(backend).compile(source);
      assertEquals(
          List.of(
              "inner (<input>:1:19)",
              "add (<input>:3:23)",
              "outer (<input>:5:23)",
              "<top level> (<input>:6:21)"),
          trace(assertThrows(EvaluationException.class, program::run)),
          source);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void keepsTheInnermostFramesOfADeepRecursion(String backend) {
    Program program =
        Fd4.builder()
            .backend(backend)
            .limits(Limits.defaults().withMaxDepth(100_000))
            .compile("let rec down n = 1 + down n in down 0");
    List<String> trace = trace(assertThrows(LimitExceededException.class, program::run));
    assertEquals(32, trace.size());
    assertEquals(List.of("down (<input>:1:22)"), trace.stream().distinct().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void tellsApartTheCallsOfADeepRecursion(String backend) {
    Program program =
        Fd4.builder()
            .backend(backend)
            .compile(
                """
        let rec down n side =
          ifz n then 9223372036854775807 + (side + 1)
          else ifz side then 1 + down (n - 1) 1
          else down (n - 1) 0 + 2
        let result = down 100000 0
        """);
    assertEquals(
        List.of(
            "down (<input>:2:14)",
            "down (<input>:4:8)",
            "down (<input>:3:26)",
            "down (<input>:4:8)"),
        trace(assertThrows(EvaluationException.class, program::run)).subList(0, 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"macchina", "jvm", "auto"})
  void depthLimitIsExact(String backend) {
    for (int frames : new int[] {1, 7, 300, 20_000, 300_001}) {
      String sum = "let rec sum n = ifz n then 0 else 1 + sum (n - 1) in sum " + frames;
      Program program = Fd4.builder().backend(backend).compile(sum);
      assertEquals(frames, program.run(Limits.defaults().withMaxDepth(frames)).value().asLong());
      if (frames > 1) {
        Limits tooFew = Limits.defaults().withMaxDepth(frames - 1);
        assertThrows(LimitExceededException.class, () -> program.run(tooFew));
      }
    }
  }
}
