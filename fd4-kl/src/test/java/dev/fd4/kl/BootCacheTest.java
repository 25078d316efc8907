package dev.fd4.kl;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Procedure;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.values.AbsVector;
import dev.fd4.core.values.Notation;
import dev.fd4.core.values.Pair;
import dev.fd4.kl.runtime.Environment;
import dev.fd4.kl.shen.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootCacheTest {
  /** Differs from one boot to the next, and so shows whether a boot was restored. */
  private static final String STAMP = "(set stamp (get-time run))";

  private static final String VALUES =
      """
      (set atoms (cons -7 (cons 1.5 (cons "h\u00e9 \ud83d\ude00" (cons true (cons false (cons () x)))))))
      (set ring (absvector 300))
      (address-> (value ring) 7 (value ring))
      (set again (cons (value ring) ()))
      (set add (let N 5 (lambda X (lambda Y (if (= X 0) Y (+ N (+ X Y)))))))
      (set same (value add))
      (set lazy (freeze (do (pr 1) (trap-error (let Z (hd 1) Z) (lambda E caught)))))
      (set made (eval-kl (cons lambda (cons X (cons (cons pr (cons X ())) ())))))
      """;

  @TempDir Path kernel;
  @TempDir Path cache;

  /** Writes a kernel whose functions do nothing, and whose last file ends in that code. */
  private void write(String initialisation) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : Layout.ENTRY_POINTS) {
      text.append("(defun ").append(name).append(" (X) X)\n");
    }
    text.append("(defun long () (do ").append("(pr 0) ".repeat(300)).append("end))");
    for (String file : Layout.S_SERIES.files()) {
      Files.writeString(
          kernel.resolve(file), text + (file.equals("types.kl") ? initialisation : ""));
    }
  }

  private String value(String name) {
    try (Shen shen = Shen.builder(kernel).cache(cache).boot()) {
      return shen.engine().eval("(value " + name + ")").toString();
    }
  }

  private List<Path> kept() throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.toList();
    }
  }

  @Test
  void aLaterBootIsRestoredUntilTheKernelChanges() throws IOException {
    write(STAMP + "(set edition 1)");
    assertEquals(value("stamp"), value("stamp"));
    assertEquals(1, kept().size());
    write(STAMP + "(set edition 2)");
    assertEquals("2", value("edition"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "jvm", "macchina-stack", "reference", "cek"})
  void everyKindOfValueComesBackOnAnyBackEnd(String backend) throws IOException {
    write(STAMP + VALUES);
    String stamp = value("stamp");
    Shen.Builder builder = Shen.builder(kernel).engine(Kl.builder().backend(backend));
    try (Shen full = builder.boot();
        Shen restored = builder.cache(cache).boot()) {
      assertEquals(stamp, restored.engine().eval("(value stamp)").toString());
      for (String probe :
          List.of(
              "(value atoms)",
              "(<-address (value ring) 299)",
              "(trap-error (<-address (value ring) 300) (lambda E outside))",
              "(do (address-> (hd (value again)) 0 shared) (<-address (<-address (value ring) 7) 0))",
              "(((value add) 1) 2)",
              "((value add) 0 2)",
              "(= (value add) (value same))",
              "((value lazy))",
              "((value made) 3)",
              "(long)")) {
        assertEquals(
            full.engine().eval(probe).toString(), restored.engine().eval(probe).toString(), probe);
      }
      assertEquals(8, restored.engine().eval("(((value add) 1) 2)").asLong());
    }
  }

  @Test
  void aDamagedFileIsMadeAgain() throws IOException {
    write("(set answer (cons 42 (lambda X X)))");
    String expected = value("answer");
    Path file = kept().get(0);
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at += 1 + at / 12) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 16;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        assertEquals(expected, value("answer"));
        assertEquals(whole.length, Files.size(file));
        assertFalse(Arrays.equals(damaged, Files.readAllBytes(file)));
      }
    }
  }

  @Test
  void anotherKernelsFileIsNotTakenForThisOnes() throws IOException {
    write("(set edition 1)");
    value("edition");
    Path first = kept().get(0);
    byte[] stale = Files.readAllBytes(first);
    Files.delete(first);
    write("(set edition 2)");
    value("edition");
    Files.write(kept().get(0), stale);
    assertEquals("2", value("edition"));
  }

  @Test
  void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException {
    write("(set answer 42)");
    value("answer");
    Path file = kept().get(0);
    Files.delete(file);
    Files.createDirectories(file.resolve("in the way"));
    assertEquals("42", value("answer"));
    assertEquals(List.of(file), kept());
    cache = Files.createFile(cache.resolve("file")).resolve("below");
    assertEquals("42", value("answer"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(write-byte 65 (value *stoutput*))",
        "(eval-kl (cons defun (cons f (cons () (cons 1 ())))))",
        "(set big (* 99999999999 99999999999))",
        "(set out (value *stoutput*))",
        "(set part (+ 1))",
        "(set holder (let V (absvector 1) (freeze V)))",
        "(set large (absvector 100000))"
      })
  void aKernelThatDoesMoreThanSetPlainValuesBootsInFull(String more) throws IOException {
    write(STAMP + more);
    assertNotEquals(value("stamp"), value("stamp"));
  }

  @Test
  void neitherBuildingNorReadingItCountsAgainstTheLimits() throws IOException {
    write(VALUES);
    KlBuilder strict =
        Kl.builder()
            .limits(Limits.defaults().withMaxSteps(50).withMaxDepth(5).withMaxMemory(100_000));
    for (int boot = 0; boot < 2; boot++) {
      try (Shen shen = Shen.builder(kernel).engine(strict).cache(cache).boot()) {
        assertEquals(
            -7, shen.engine().call("hd", shen.engine().call("value", Symbol.of("atoms"))).asLong());
        assertTrue(Files.size(kept().get(0)) > 100);
      }
    }
  }

  @Test
  void manyMayBuildItAtOnce() throws Exception {
    write(VALUES);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Callable<String>> boots = Collections.nCopies(8, () -> value("atoms"));
      for (Future<String> boot : pool.invokeAll(boots)) {
        assertEquals(value("atoms"), boot.get());
      }
    } finally {
      pool.shutdown();
    }
    assertEquals(1, kept().size());
  }

  @Test
  void theRealKernelIsKeptWhole() throws IOException {
    Shen.Builder builder = Shen.builder(ShenFolders.kernel());
    try (Shen full = builder.boot();
        Shen restored = builder.cache(cache).boot()) {
      assertTrue(Files.size(kept().get(0)) > 10_000);
      assertEquals(state(full), state(restored));
      restored.eval("(tc +)");
      restored.eval("(define twice {(A --> A) --> A --> A} F X -> (F (F X)))");
      assertEquals(3, restored.eval("(twice (+ 1) (length (map (fn reverse) [[1]])))").asLong());
      assertThrows(EvaluationException.class, () -> restored.eval("(reverse 1)"));
    }
  }

  private static Map<String, List<String>> state(Shen shen) {
    Map<String, List<String>> state = new TreeMap<>();
    shen.engine()
        .realm()
        .update(
            run -> {
              Environment values = Environment.of(run);
              values
                  .names()
                  .forEach(
                      name ->
                          flatten(
                              requireNonNull(values.get(name)),
                              state.computeIfAbsent(name.name(), unused -> new ArrayList<>())));
            });
    return state;
  }

  private static void flatten(Object value, List<String> parts) {
    for (; value instanceof Pair pair; value = pair.tail) {
      parts.add("pair");
      flatten(pair.head, parts);
    }
    if (value instanceof AbsVector vector) {
      parts.add("vector of " + vector.length());
      for (int i = 0; i < vector.length(); i++) {
        flatten(vector.get(i), parts);
      }
    } else {
      parts.add(
          value instanceof Procedure function
              ? "function of " + function.arity()
              : Notation.show(value));
    }
  }
}
