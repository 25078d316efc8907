package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.HostFunction;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.ProgramBuilder;
import dev.fd4.core.Result;
import dev.fd4.core.TypeException;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlEngine;
import dev.fd4.simpl.Simpl;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Host functions and values, and calls back and forth. */
class HostFunctionTest {
  private static final String BACKENDS = "dev.fd4.core.backend.Backend#all";
  private static final String APPLY = "(Nat -> Nat) -> Nat -> Nat";
  private static final String SPIN = "let rec spin (n : Nat) : Nat = spin n\n";
  private static final Limits FEW_STEPS = Limits.defaults().withMaxSteps(100_000);
  private static final HostFunction CALL = all -> all.get(0).call(all.get(1));

  private static Limit limitOf(Executable run) {
    return assertThrows(LimitExceededException.class, run).limit();
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void theyAreUsedLikeAnyOtherName(Backend backend) {
    Result result =
        Fd4.builder()
            .backend(backend)
            .value("base", 6)
            .function("times", (a, b) -> a * b)
            .function("apply", APPLY, CALL)
            .compile("let six = times base\nlet x = apply (fun n -> print \"in \" (six n)) 7")
            .run();
    assertEquals(42, result.value().asLong());
    assertEquals("in 42\n", result.output());

    Program simpl =
        Simpl.builder()
            .backend(backend)
            .value("strict", true)
            .function("abs", Math::abs)
            .function("even", "int -> bool", all -> all.get(0).asLong() % 2 == 0)
            .compile("if strict & (even 4) then (abs ~3) else 0 end");
    assertEquals(3, simpl.run().value().asLong());
  }

  @Test
  void aWrongUseIsACompileTimeError() {
    ProgramBuilder builder = Fd4.builder().function("half", n -> n / 2).value("base", 6);
    assertThrows(TypeException.class, () -> builder.compile("half half"));
    assertThrows(TypeException.class, () -> builder.compile("base 1"));
  }

  @Test
  void aWrongDeclarationIsRefused() {
    ProgramBuilder builder = Fd4.builder();
    assertThrows(IllegalArgumentException.class, () -> builder.value("x", -1));
    assertThrows(IllegalArgumentException.class, () -> builder.value("x", true));
    assertThrows(IllegalArgumentException.class, () -> builder.value("let", 1));
    assertThrows(IllegalArgumentException.class, () -> builder.function("f", "Nat", CALL));
    assertThrows(IllegalArgumentException.class, () -> builder.function("f", "Nat ->", CALL));
    assertThrows(
        UnsupportedOperationException.class, Program.builder(Kl.builder().language())::session);
  }

  @Test
  void aProgramKeepsWhatItWasCompiledWith() {
    ProgramBuilder builder = Fd4.builder().function("f", n -> n + 1);
    Program program = builder.compile("f");
    builder.value("f", 0);
    assertEquals(2, program.run().value().call(1).asLong());
  }

  @Test
  void aResultOfAnotherTypeIsAnError() {
    Program program = Fd4.builder().function("pred", n -> n - 1).compile("pred 0");
    assertEquals(
        "pred failed: expected Nat, found -1",
        assertThrows(EvaluationException.class, program::run).reason());
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void anExceptionArrivesWithItsCauseAndPosition(Backend backend) {
    IOException cause = new IOException("disk on fire");
    Program program =
        Fd4.builder()
            .backend(backend)
            .function("apply", APPLY, CALL)
            .function(
                "read",
                "Nat -> Nat",
                all -> {
                  throw cause;
                })
            .compile("let f n =\n  read n\nlet x = apply f (print \"before \" 1)");
    EvaluationException error = assertThrows(EvaluationException.class, program::run);
    assertSame(cause, error.getCause());
    assertEquals("read failed: disk on fire", error.reason());
    assertEquals(2, error.span().line());
    assertEquals("before 1\n", error.output());
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void hostAndGuestCallEachOtherUntilTheStackIsFull(Backend backend) throws Exception {
    Value down =
        Fd4.builder()
            .backend(backend)
            .function("apply", APPLY, CALL)
            .compile("let rec down n = ifz n then 0 else 1 + apply down (n - 1)")
            .run()
            .value();
    assertEquals(10, SmallStack.call(() -> down.call(10).asLong()));
    assertEquals(Limit.DEPTH, SmallStack.call(() -> limitOf(() -> down.call(1_000_000))));
    assertEquals(100, down.call(100).asLong());
  }

  @Test
  void aProgramThatRunsItselfThroughTheHostMeetsTheDepthLimit() throws Exception {
    AtomicReference<Program> self = new AtomicReference<>();
    self.set(
        Fd4.builder().function("again", n -> self.get().run().value().asLong()).compile("again 0"));
    assertEquals(Limit.DEPTH, SmallStack.call(() -> limitOf(self.get()::run)));
  }

  @ParameterizedTest
  @MethodSource(BACKENDS)
  void callsBackDrawOnOneAccount(Backend backend) {
    HostFunction forever =
        all -> {
          while (true) {
            all.get(0).call(0);
          }
        };
    ProgramBuilder builder = Fd4.builder().backend(backend).function("forever", APPLY, forever);
    assertEquals(
        Limit.STEPS, limitOf(builder.limits(FEW_STEPS).compile("forever (fun x -> x) 0")::run));
  }

  @Test
  void aFunctionOfAnotherProgramIsHeldToBothProgramsLimits() {
    Value unlimited = Fd4.builder().backend("cek").compile(SPIN).run().value();
    ProgramBuilder strict = Fd4.builder().limits(FEW_STEPS).value("f", "Nat -> Nat", unlimited);
    assertEquals(Limit.STEPS, limitOf(strict.compile("f 0")::run));

    Value limited = Fd4.builder().limits(FEW_STEPS).compile(SPIN).run().value();
    ProgramBuilder lax = Fd4.builder().value("f", "Nat -> Nat", limited);
    assertEquals(Limit.STEPS, limitOf(lax.compile("f 0")::run));
  }

  @Test
  void aLimitIsNotLostInAHostThatSwallowsIt() {
    HostFunction swallow =
        all -> {
          try {
            return CALL.call(all);
          } catch (LimitExceededException e) {
            return 0;
          }
        };
    ProgramBuilder builder = Fd4.builder().limits(FEW_STEPS).function("apply", APPLY, swallow);
    assertEquals(Limit.STEPS, limitOf(builder.compile(SPIN + "let x = apply spin 0")::run));
  }

  @Test
  void aGuestHandlerCatchesNoLimitThatAHostHasWrapped() {
    try (KlEngine kl = Kl.builder().limits(Limits.defaults().withMaxDepth(1000)).build()) {
      kl.define(
          "wrap",
          1,
          all -> {
            try {
              return all.get(0).call();
            } catch (RuntimeException e) {
              throw new CompletionException(e);
            }
          });
      kl.eval("(defun deep () (+ 1 (deep)))");
      assertEquals(
          Limit.DEPTH, limitOf(() -> kl.eval("(trap-error (wrap (freeze (deep))) (lambda E 0))")));
    }
  }

  @Test
  void theTimeIsCheckedAfterEachCall() {
    AtomicInteger calls = new AtomicInteger();
    HostFunction slow =
        all -> {
          Thread.sleep(60);
          return calls.incrementAndGet();
        };
    Program program =
        Fd4.builder()
            .function("slow", "Nat -> Nat", slow)
            .compile("let rec f n = f (slow n) in f 0");
    Limits limits = Limits.defaults().withTimeout(Duration.ofMillis(50));
    assertEquals(Limit.TIME, limitOf(() -> program.run(limits)));
    assertTrue(calls.get() <= 1);
  }

  @Test
  void anInterruptedHostFunctionEndsTheRunAndLeavesTheFlagSet() {
    HostFunction interrupted =
        all -> {
          throw new InterruptedException();
        };
    Program program = Fd4.builder().function("wait", "Nat -> Nat", interrupted).compile("wait 0");
    Limit limit = limitOf(program::run);
    assertTrue(Thread.interrupted());
    assertEquals(Limit.INTERRUPT, limit);
  }
}
