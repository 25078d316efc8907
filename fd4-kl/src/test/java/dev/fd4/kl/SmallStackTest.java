package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each route of a call in translated code is charged enough of the Java stack's budget. */
class SmallStackTest {
  private static final int DEPTH = 60_000;

  private static String each(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(" "));
  }

  /** Defines {@code f}, which counts down by way of {@code call} and so returns its argument. */
  private static String counting(String call) {
    return "(defun f (N) (if (= N 0) 0 (+ 1 " + call + ")))";
  }

  static Stream<String> programs() {
    return Stream.of(
        counting("(g (- N 1) 0)") + "(defun g (N) (do (set x N) (lambda X (f N))))",
        counting("((g 1 2) (- N 1))") + "(defun g (A B N) (f N))",
        counting("(let G f (G (- N 1)))"),
        counting("(trap-error (f (- N 1)) (lambda E 0))"),
        counting("(eval-kl (cons f (cons (- N 1) ())))").replace("(= N 0) 0", "(< N 59000) N"),
        counting("(g (- N 1) 1 2 3)") + "(defun g (N A B C) (do (cons A B) (f N)))",
        counting("(g (- N 1) " + each(60, "#") + ")")
            + "(defun g (N "
            + each(60, "A#")
            + ") (f N))",
        counting(
            each(100, "(let A# (+ N #)")
                + "(- (f (- N 1)) (* 0 "
                + each(100, "(+ A#")
                + " 0"
                + ")".repeat(202)),
        counting("(g (- N 1))")
            + "(defun g (N) "
            + each(1500, "(do (set x N)")
            + " (f N)"
            + ")".repeat(1501));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("programs")
  void recursesDeeplyOnASmallStack(String program) throws InterruptedException, ExecutionException {
    for (String backend : new String[] {"jvm", "auto"}) {
      int depth = program.length() > 10_000 ? DEPTH / 20 : DEPTH;
      FutureTask<Long> task =
          new FutureTask<>(
              () -> {
                try (KlEngine kl = Kl.builder().backend(backend).build()) {
                  kl.eval(program);
                  return kl.call("f", depth).asLong();
                }
              });
      new Thread(null, task, "small stack", 256 << 10).start();
      assertEquals(depth, task.get());
    }
  }
}
