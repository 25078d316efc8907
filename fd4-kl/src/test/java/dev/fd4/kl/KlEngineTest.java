package dev.fd4.kl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.Value;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KlEngineTest {
  private static final String COPY =
      "(defun copy (In Out) (let B (read-byte In)"
          + " (if (= B -1) done (do (write-byte B Out) (copy In Out)))))"
          + " (copy (value *stinput*) (value *stoutput*))";

  private final KlEngine kl = Kl.engine();

  @AfterEach
  void close() {
    kl.close();
  }

  @Test
  void definitionsLastAndEnginesShareNone() {
    kl.eval("(defun twice (F X) (F (F X))) (set x 1)");
    assertEquals(7, kl.eval("(twice (+ 3) 1)").asLong());
    try (KlEngine other = Kl.engine()) {
      assertEquals(Optional.empty(), other.function("twice"));
      assertEquals(Optional.empty(), other.get("x"));
    }
  }

  @Test
  void aDefinedFunctionIsNotReplacedBeforeItsDefunRuns() {
    kl.eval("(defun f () old)");
    assertEquals("[old | new]", kl.eval("(set r (f)) (defun f () new) (cons (value r) (f))") + "");
  }

  @Test
  void valuesGoBothWays() {
    Object opaque = new Object();
    List<Object> values = List.of(1L, 2.5, "λ", true, BigInteger.TEN.pow(30), List.of(), opaque);
    kl.eval("(defun id (X) X)");
    assertEquals(values, kl.call("id", values).toJava());
    assertEquals("ab", kl.call("cn", "a", 'b').asString());
    kl.set("limit", 3);
    assertEquals(4, kl.eval("(set limit (+ 1 (value limit)))").asLong());
    assertEquals(4, kl.get("limit").orElseThrow().asLong());
    kl.unset("limit");
    assertFalse(kl.valueNames().contains("limit"));
    assertTrue(kl.functionNames().containsAll(List.of("id", "cons", "jvm.apply")));
  }

  @Test
  void aGuestFunctionIsAnyFunctionalInterface() {
    kl.eval("(defun area (W H) (* W H))");
    Value area = kl.function("area").orElseThrow();
    assertEquals(12, area.as(LongBinaryOperator.class).applyAsLong(3, 4));
    @SuppressWarnings("unchecked")
    UnaryOperator<String> greet = kl.eval("(cn \"hello \")").as(UnaryOperator.class);
    assertEquals("hello you", greet.apply("you"));
    assertEquals(3, kl.function("eval-kl").orElseThrow().call(3).asLong());
  }

  @Test
  void hostAndGuestCallEachOther() {
    kl.define("again", 2, all -> all.get(0).call(all.get(1).asLong() - 1));
    kl.eval("(defun down (N) (if (= N 0) 0 (+ 1 ((again (lambda M (down M))) N))))");
    assertEquals(20, kl.call("down", 20).asLong());
    assertThrows(IllegalArgumentException.class, () -> kl.define("hd", 1, all -> 0));
  }

  @Test
  void aHostsExceptionIsAGuestError() {
    IOException failure = new IOException("no disk");
    kl.define(
        "save",
        0,
        all -> {
          throw failure;
        });
    assertEquals("save failed: no disk", kl.eval("(trap-error (save) error-to-string)").asString());
    assertSame(
        failure, assertThrows(EvaluationException.class, () -> kl.eval("(save)")).getCause());
  }

  @Test
  void anErrorNamesItsPlaceAndLeavesTheEngineUsable(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.kl"), "(defun f (X)\n  (hd X))\n(f 1)");
    EvaluationException error = assertThrows(EvaluationException.class, () -> kl.load(file));
    assertEquals(file + ":2:3", error.span().toString());
    assertThrows(SyntaxException.class, () -> kl.eval("(set ran true) (let)"));
    assertEquals(Optional.empty(), kl.get("ran"));
    assertEquals(1, kl.call("f", List.of(1)).asLong());
  }

  @Test
  void textGoesThroughTheGrantedStreams() {
    StringBuilder output = new StringBuilder();
    kl.setInput(new ByteArrayInputStream("añ𝜆€".getBytes(UTF_8)));
    kl.setOutput(output);
    kl.eval(COPY);
    assertEquals("añ𝜆€", output.toString());
    kl.eval("(write-byte 233 (value *stoutput*))");
    kl.close();
    assertEquals("añ𝜆€é", output.toString());
  }

  @Test
  void aPrintStreamGetsTheBytesAsTheyAre() {
    byte[] bytes = {0, (byte) 255, (byte) 195, 40};
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    kl.setInput(new ByteArrayInputStream(bytes));
    kl.setOutput(new PrintStream(output, false, UTF_8));
    kl.eval(COPY);
    assertArrayEquals(bytes, output.toByteArray());
  }

  @Test
  void aSecondThreadIsTurnedAway() {
    kl.define(
        "intrude",
        0,
        all ->
            CompletableFuture.<Object>supplyAsync(() -> kl.eval("1"))
                .exceptionally(Throwable::getCause)
                .get());
    assertInstanceOf(IllegalStateException.class, kl.eval("(intrude)").toJava());
    assertEquals(1, CompletableFuture.supplyAsync(() -> kl.eval("1")).join().asLong());
  }

  @Test
  void aClosedEngineTakesNoCalls() {
    Value function = kl.eval("(+ 1)");
    kl.close();
    assertThrows(IllegalStateException.class, () -> kl.eval("1"));
    assertThrows(IllegalStateException.class, () -> function.call(1));
  }
}
