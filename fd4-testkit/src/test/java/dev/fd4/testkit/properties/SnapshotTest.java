package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Span;
import dev.fd4.core.Value;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.KlScript;
import dev.fd4.testkit.Programs;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A generated program cannot tell a snapshot from the engine that it was taken of. */
class SnapshotTest {
  private static final Limits LIMITS = Limits.defaults().withMaxSteps(200_000);

  /**
   * Splits a program in two: what runs before the snapshot, and the rest as the function {@code
   * rest}.
   */
  private record Halves(Term first, Term second) {
    static Halves of(long seed) {
      Term whole = Programs.KLAMBDA.generate(seed).term();
      List<Term> forms = whole instanceof Term.Seq sequence ? sequence.terms() : List.of(whole);
      int cut = new SplittableRandom(seed).nextInt(forms.size() / 2, forms.size());
      Term second = new Term.Seq(forms.subList(cut, forms.size()), Span.NONE);
      List<Term> first = new ArrayList<>(forms.subList(0, cut));
      first.add(
          new Term.Define(
              Symbol.of("the rest"), new Term.Lam("", List.of(), second, Span.NONE), Span.NONE));
      return new Halves(new Term.Seq(first, Span.NONE), second);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cek", "macchina", "jvm", "auto"})
  void freshEnginesHeirsAndCallsAgreeOnEightThreads(String backend) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    int compared = 0;
    try {
      for (long seed = 0; seed < 150; seed++) {
        compared +=
            agree(
                    Kl.builder().backend(backend).limits(LIMITS).output(Writer.nullWriter()),
                    Halves.of(seed),
                    pool)
                ? 1
                : 0;
      }
    } finally {
      pool.shutdownNow();
    }
    assertTrue(compared > 100, compared + " programs got as far as their snapshot");
  }

  private static boolean agree(KlBuilder builder, Halves program, ExecutorService pool)
      throws Exception {
    try (KlEngine fresh = builder.build();
        KlEngine origin = builder.build()) {
      if (!outcome(() -> fresh.eval(program.first())).equals("the rest")) {
        return false;
      }
      String expected = outcome(() -> fresh.eval(program.second()));
      String again = outcome(() -> fresh.eval(program.second()));
      if ((expected + again).contains("LIMIT")) {
        return false;
      }
      origin.eval(program.first());
      KlScript script = origin.snapshot();
      Callable<List<String>> call = () -> List.of(outcome(() -> script.call("the rest")), again);
      List<Callable<List<String>>> all = new ArrayList<>(Collections.nCopies(4, call));
      all.addAll(Collections.nCopies(3, () -> twice(script.newEngine(), program.second())));
      all.add(() -> twice(origin, program.second()));
      for (Future<List<String>> actual : pool.invokeAll(all)) {
        assertEquals(List.of(expected, again), actual.get(), program.toString());
      }
      return true;
    }
  }

  private static List<String> twice(KlEngine engine, Term term) {
    return List.of(outcome(() -> engine.eval(term)), outcome(() -> engine.eval(term)));
  }

  private static String outcome(Supplier<Value> work) {
    try {
      return work.get().toString();
    } catch (LimitExceededException e) {
      return "LIMIT";
    } catch (EvaluationException e) {
      return "error: " + e.reason();
    }
  }
}
