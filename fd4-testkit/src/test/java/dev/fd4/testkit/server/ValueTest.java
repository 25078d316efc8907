package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.fd4.Fd4;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.Value;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.term.Symbol;
import dev.fd4.simpl.Simpl;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Guest values as Java sees them. */
class ValueTest {
  private interface Scaler {
    long scale(int factor, long number);

    default long twice(long number) {
      return scale(2, number);
    }
  }

  private static Value fd4(String source) {
    return Fd4.compile(source).run().value();
  }

  private static Value simpl(String source) {
    return Simpl.compile(source).run().value();
  }

  private static Value kl(String source) {
    return Program.builder(Language.named("kl")).compile(source).run().value();
  }

  @Test
  void atomsConvertWhereNothingIsLost() {
    assertEquals(7.0, fd4("7").asDouble());
    assertEquals(7, fd4("7").as(int.class));
    assertTrue(simpl("1 < 2").asBoolean());
    assertEquals("año", kl("\"año\"").asString());
    Value big = kl("(* 4294967296 4294967296)");
    assertEquals(BigInteger.TWO.pow(64), big.asBigInteger());
    assertThrows(IllegalStateException.class, big::asLong);
    assertThrows(IllegalStateException.class, () -> fd4("4294967296").as(int.class));
    assertThrows(IllegalStateException.class, () -> kl("1.5").asLong());
    assertEquals(
        "expected a boolean, found 7 of type Nat",
        assertThrows(IllegalStateException.class, fd4("7")::asBoolean).getMessage());
  }

  @Test
  void aValueHasItsTypeAndItsNotation() {
    assertEquals("Nat -> Nat", fd4("let f x = x + 1\ntype T = Nat").type().get().toString());
    assertTrue(fd4("").type().isEmpty());
    assertEquals("[1 | a]", kl("(cons 1 a)").toString());
    assertEquals(fd4("3 + 4"), kl("7"));
    assertNotEquals(fd4("8"), kl("7"));
  }

  @Test
  void listsPassBothWays() {
    Value identity = kl("(lambda X X)");
    Object opaque = new Object();
    Value list = identity.call(List.of(1, "two", List.of(true, Symbol.of("s")), opaque));
    assertEquals(List.of(1L, "two", List.of(true, Symbol.of("s")), opaque), list.toJava());
    assertSame(opaque, list.asList().get(3).toJava());
    assertEquals(list, identity.call(list.toJava()));
    assertEquals(List.of(), identity.call((Object) null).toJava());
    assertThrows(IllegalStateException.class, kl("(cons 1 2)")::asList);
    assertThrows(IllegalArgumentException.class, () -> identity.call(Double.NaN));
  }

  @Test
  void aListMayBeDeepAndSharedButNotCyclic() throws Exception {
    Value identity = kl("(lambda X X)");
    List<Object> tower = List.of();
    for (int i = 0; i < 100_000; i++) {
      tower = List.of(tower, tower);
    }
    List<Object> argument = tower;
    assertEquals(2, SmallStack.call(() -> identity.call(argument).as(List.class).size()));
    List<Object> cycle = new ArrayList<>();
    cycle.add(List.of(cycle));
    assertThrows(IllegalArgumentException.class, () -> identity.call(cycle));
  }

  @ParameterizedTest
  @MethodSource("dev.fd4.core.backend.Backend#all")
  void functionsAreCalledWholeOrInPart(Backend backend) {
    Value add = Fd4.builder().backend(backend).compile("let add a b = a + b").run().value();
    assertEquals(5, add.call(2, 3).asLong());
    assertEquals(5, add.call(2).call(3).asLong());
    assertEquals(5, add.as(LongBinaryOperator.class).applyAsLong(2, 3));
    assertEquals(5, add.call(2).as(IntUnaryOperator.class).applyAsInt(3));
    assertThrows(EvaluationException.class, () -> add.call(Long.MAX_VALUE, 1));
  }

  @Test
  void argumentsAreCheckedAgainstTheType() {
    Value add = fd4("let add a b = a + b");
    assertEquals(
        "expected Nat, found -1",
        assertThrows(IllegalArgumentException.class, () -> add.call(1, -1)).getMessage());
    assertThrows(IllegalArgumentException.class, () -> add.call("1"));
    assertThrows(IllegalArgumentException.class, () -> add.call(1, 2, 3));
    LongBinaryOperator operator = add.as(LongBinaryOperator.class);
    assertThrows(IllegalArgumentException.class, () -> operator.applyAsLong(1, -1));
    assertThrows(IllegalStateException.class, () -> add.as(LongUnaryOperator.class));
    assertThrows(IllegalStateException.class, () -> add.as(List.class));
    assertThrows(IllegalStateException.class, () -> fd4("1").call(1));
    assertEquals(-2, simpl("fun x -> x - 1 end").call(-1).asLong());
  }

  @Test
  void aFunctionMayBeAnArgument() {
    Value twice = fd4("let twice (f : Nat -> Nat) x = f (f x)");
    assertEquals(9, twice.call((LongUnaryOperator) n -> 3 * n, 1).asLong());
    assertEquals(3, twice.call((Function<Long, Long>) n -> n + 1, 1).asLong());
    assertEquals(21, twice.call(kl("(+ 10)"), 1).asLong());
    assertThrows(EvaluationException.class, () -> twice.call(simpl("fun x -> x - 5 end"), 1));
    assertThrows(IllegalArgumentException.class, () -> twice.call(twice, 1));
    assertThrows(IllegalArgumentException.class, () -> twice.call("text", 1));
  }

  @Test
  @SuppressWarnings("unchecked")
  void anyFunctionalInterfaceWillDo() {
    assertEquals(42, simpl("fun a b -> a * b end").as(Scaler.class).twice(21));
    LongPredicate positive = simpl("fun n -> n > 0 end").as(LongPredicate.class);
    assertFalse(positive.test(-1));
    assertTrue(positive.negate().test(-1));
    Comparator<Long> order = simpl("fun a b -> b - a end").as(Comparator.class);
    assertEquals(List.of(3L, 2L, 1L), List.of(2L, 3L, 1L).stream().sorted(order).toList());
  }

  @Test
  void anOperatorOnLongsAllocatesNothingThatDependsOnItsNumbers() {
    LongBinaryOperator add = fd4("let add a b = a + b").as(LongBinaryOperator.class);
    bytesPerCall(add, 1);
    // Small numbers have ready-made boxes, so only large ones would show boxing.
    long small = bytesPerCall(add, 1);
    assertTrue(bytesPerCall(add, 1L << 40) < small + Long.BYTES);
  }

  private static long bytesPerCall(LongBinaryOperator add, long number) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int calls = 100_000;
    long before = threads.getCurrentThreadAllocatedBytes();
    long sum = 0;
    for (int i = 0; i < calls; i++) {
      sum += add.applyAsLong(number, number);
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertEquals(2 * number * calls, sum);
    return bytes / calls;
  }

  @Test
  void eachCallHasTheLimitsAfreshAndTheBuildersOutput() {
    StringBuilder output = new StringBuilder();
    Value down =
        Fd4.builder()
            .limits(Limits.defaults().withMaxSteps(10_000))
            .output(output)
            .compile("let rec down n = ifz n then print \"end \" 0 else down (n - 1)")
            .run()
            .value();
    assertThrows(LimitExceededException.class, () -> down.call(1_000_000));
    for (int i = 0; i < 30; i++) {
      down.call(1000);
    }
    assertEquals("end 0\n".repeat(30), output.toString());
  }

  @Test
  void anErrorKeepsItsMessageWhenItIsSerialized() throws Exception {
    EvaluationException error = assertThrows(EvaluationException.class, () -> simpl("1 / 0"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(error);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertEquals(error.getMessage(), ((EvaluationException) copy).getMessage());
  }
}
