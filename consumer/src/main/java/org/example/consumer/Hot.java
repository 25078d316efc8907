package org.example.consumer;

import dev.fd4.Fd4;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.TypeException;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.simpl.Simpl;
import java.util.Set;
import java.util.function.LongUnaryOperator;

/**
 * Does what a smoke test does not: it runs code until it is hot, and makes a deep error. The
 * argument says whether hot code should be {@code translated} or {@code interpreted}.
 */
public final class Hot {
  private static final Limits LIMITS = Limits.defaults().withMaxMemory(64 << 20);

  private static String tier = "never called";

  private Hot() {}

  public static void main(String[] arguments) {
    LongUnaryOperator look = Hot::look;
    String fib =
        "let rec fib n = ifz n - 1 then n else ifz 20 - n then look (fib (n - 1)) + fib (n - 2)"
            + " else fib (n - 1) + fib (n - 2) in fib 25";
    long result = Fd4.builder().function("look", look).compile(fib).run(LIMITS).value().asLong();
    Main.expect("FD4", 75025L, result);
    Main.expect("FD4", arguments[0], tier);

    tier = "never called";
    try (KlEngine kl = Kl.builder().limits(LIMITS).build()) {
      kl.define("look", 1, all -> look(all.get(0).asLong()));
      kl.eval(
          "(defun sum (N Total) (if (= N 0) (look Total)"
              + " (sum (- N 1) (+ Total (trap-error (hd N) (lambda E N))))))");
      Main.expect("KLambda", 200010000L, kl.eval("(sum 20000 0)").asLong());
      Main.expect("KLambda", arguments[0], tier);
      kl.eval("(defun grow (L) (grow (cons L L))) (grow ())");
      throw new AssertionError("no limit stopped an endless list");
    } catch (LimitExceededException e) {
      Main.expect("the limit", LimitExceededException.Limit.MEMORY, e.limit());
    }

    try {
      Fd4.compile("(1 + ".repeat(100) + "1 2" + ")".repeat(100));
      throw new AssertionError("an ill-typed program compiled");
    } catch (TypeException e) {
      Main.expect("the deep error's line", 1, e.span().line());
    }

    Main.expect("back ends", 10, Backend.all().size());
    Main.expect("the default", "auto", Backend.standard().name());
    Main.expect("file formats", 2, BytecodeFormat.all().size());
    Main.expect("simPL", 42L, Simpl.builder().backend("jvm").compile("6 * 7").run().value().asLong());
  }

  /** Notes whether generated code is what called it. */
  private static long look(long value) {
    StackWalker walker = StackWalker.getInstance(Set.of(StackWalker.Option.SHOW_HIDDEN_FRAMES));
    boolean translated = walker.walk(all -> all.anyMatch(f -> f.getClassName().contains("Guest_")));
    tier = translated ? "translated" : "interpreted";
    return value;
  }
}
