package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Value;
import dev.fd4.core.term.Symbol;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MailboxTest {
  private static final String ADDER =
      """
      (defun add (Sum)
        (let Message (jvm.receive 60000)
          (if (number? Message)
              (add (+ Sum Message))
              (jvm.send (hd (tl Message)) Sum))))
      (add 0)
      """;

  @Test
  void anEngineAnswersAJavaThread() throws InterruptedException {
    Mailbox replies = new Mailbox();
    try (KlEngine adder = Kl.engine()) {
      CompletableFuture<Value> done = CompletableFuture.supplyAsync(() -> adder.eval(ADDER));
      adder.inbox().send(40);
      adder.inbox().send(2);
      adder.inbox().send(List.of(Symbol.of("stop"), replies));
      assertEquals(42, replies.receive(Duration.ofMinutes(1)).orElseThrow().asLong());
      assertEquals(42, done.join().asLong());
    }
    assertEquals(Optional.empty(), replies.receive(Duration.ZERO));
  }

  @Test
  void enginesOnTwoThreadsTalk() {
    Mailbox requests = new Mailbox();
    try (KlEngine adder = Kl.builder().inbox(requests).build();
        KlEngine client = Kl.builder().mailbox("adder", requests).build()) {
      CompletableFuture<Value> done = CompletableFuture.supplyAsync(() -> adder.eval(ADDER));
      client.eval("(jvm.send adder 7) (jvm.send adder (cons stop (cons (jvm.self) ())))");
      assertEquals(7, client.eval("(jvm.receive 60000)").asLong());
      assertEquals("timeout", client.eval("(jvm.receive 1)").asString());
      assertEquals(7, done.join().asLong());
    }
  }

  @Test
  void aVectorIsCopiedWithItsCycles() {
    try (KlEngine kl = Kl.engine()) {
      kl.eval("(set v (absvector 2)) (address-> (value v) 0 (cons (value v) 1))");
      kl.eval("(jvm.send (jvm.self) (value v)) (address-> (value v) 1 later)");
      assertEquals("<<[<...> | 1] ...>>", kl.eval("(jvm.receive 0)").toString());
    }
  }

  @Test
  void whatCannotBeSentIsAnError() {
    Mailbox small = new Mailbox(1);
    try (KlEngine kl = Kl.builder().mailbox("small", small).build()) {
      assertEquals("a message cannot hold <function>", failure(kl, "small (cons 1 (+ 1))"));
      assertEquals("expected a mailbox or the name of one, found big", failure(kl, "big 1"));
      assertThrows(IllegalArgumentException.class, () -> small.send(kl.eval("(+ 1)")));
      small.send(1);
      assertEquals("the mailbox is full", failure(kl, "small 2"));
      assertThrows(IllegalStateException.class, () -> small.send(2));
    }
  }

  private static String failure(KlEngine kl, String operands) {
    return assertThrows(EvaluationException.class, () -> kl.eval("(jvm.send " + operands + ")"))
        .reason();
  }
}
