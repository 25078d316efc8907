package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Result;
import dev.fd4.core.Session;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.TypeException;
import dev.fd4.core.backend.Backend;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Declarations one after another. */
class SessionTest {
  private static final String BACKENDS = "dev.fd4.core.backend.Backend#all";

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void eachDeclarationSeesThoseBeforeIt(Backend backend) {
    Session session = Fd4.builder().backend(backend).value("one", 1).session();
    session.eval("type Step = Nat -> Nat\nlet n = 10");
    Result declared = session.eval("let up : Step = fun x -> x + n + one");
    assertEquals("Step", declared.value().type().orElseThrow().toString());
    session.eval("let n = 20");

    Result result = session.eval("print \"up \" (up n)");

    assertEquals(31, result.value().asLong());
    assertEquals("up 31\n", result.output());
    assertEquals(List.of("one", "up", "n"), List.copyOf(session.definitions().keySet()));
    assertEquals(12, session.get("up").orElseThrow().call(1).asLong());
  }

  @Test
  void aTypeIsGivenWithoutRunningAnything() {
    StringBuilder output = new StringBuilder();
    Session session = Fd4.builder().output(output).session();
    session.eval("let add a b = a + b");
    assertEquals("Nat -> Nat", session.typeOf("add (print 1)").toString());
    assertEquals("", output.toString());
    assertThrows(SyntaxException.class, () -> session.typeOf(" "));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void itOutlivesEveryKindOfFailure(Backend backend) {
    Session session =
        Fd4.builder().backend(backend).limits(Limits.defaults().withMaxSteps(10_000)).session();
    session.eval("let a = 1\nlet rec spin (n : Nat) : Nat = spin n");

    assertThrows(SyntaxException.class, () -> session.eval("let a = 2\nlet"));
    assertThrows(TypeException.class, () -> session.eval("let a = 2\nlet b = a a"));
    String overflow = "let b = print \"b \" 2\nlet c = 9223372036854775807 + b\nlet d = 4";
    assertEquals(
        "b 2\n", assertThrows(EvaluationException.class, () -> session.eval(overflow)).output());
    assertThrows(LimitExceededException.class, () -> session.eval("let a = spin 0"));
    Thread.currentThread().interrupt();
    try {
      assertThrows(LimitExceededException.class, () -> session.eval("let a = 5"));
    } finally {
      assertTrue(Thread.interrupted());
    }

    assertEquals(3, session.eval("a + b").value().asLong());
    assertEquals(List.of("a", "spin", "b"), List.copyOf(session.definitions().keySet()));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void aTailCallOfAnEarlierFunctionTakesNoSpace(Backend backend) {
    Session session =
        Fd4.builder().backend(backend).limits(Limits.defaults().withMaxDepth(100)).session();
    session.eval("let jump (k : Nat -> Nat) n = k n");
    session.eval("let rec down n = ifz n then 7 else jump down (n - 1)");
    assertEquals(7, session.eval("down 20000").value().asLong());
  }
}
