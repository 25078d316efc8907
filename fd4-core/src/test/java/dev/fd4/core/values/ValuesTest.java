package dev.fd4.core.values;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.runtime.Detached;
import dev.fd4.core.runtime.Meter;
import dev.fd4.core.runtime.World;
import dev.fd4.core.term.Symbol;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ValuesTest {
  private final Run run = run(Limits.defaults());

  private static Run run(Limits limits) {
    return new Run(Backend.named("reference"), new Globals(), limits, new StringBuilder());
  }

  private static void assertStopped(Limit limit, Executable work) {
    assertEquals(limit, assertThrows(LimitExceededException.class, work).limit());
  }

  /** Returns a tree of 2^levels leaves, made of as many pairs as it has levels. */
  private static Object shared(int levels, Object leaf) {
    for (int i = 0; i < levels; i++) {
      leaf = new Pair(leaf, leaf);
    }
    return leaf;
  }

  private static AbsVector ring(int size, Object lastLabel) {
    AbsVector last = new AbsVector(World.of(RUN), new Object[] {Nil.NIL, lastLabel});
    AbsVector first = last;
    for (int i = 1; i < size; i++) {
      first = new AbsVector(World.of(RUN), new Object[] {first, 0L});
    }
    last.set(RUN, 0, first);
    return first;
  }

  @Test
  void smallIntegersOverflowIntoLargeOnesAndBack() {
    long[] edges = {0, 1, -1, 3, 1L << 32, -(1L << 31), Long.MAX_VALUE, Long.MIN_VALUE};
    for (long a : edges) {
      for (long b : edges) {
        BigInteger x = BigInteger.valueOf(a);
        BigInteger y = BigInteger.valueOf(b);
        assertEquals(Numbers.normal(x.add(y)), DataPrimitives.ADD.apply(run, a, b));
        assertEquals(Numbers.normal(x.subtract(y)), DataPrimitives.SUBTRACT.apply(run, a, b));
        Object product = DataPrimitives.MULTIPLY.apply(run, a, b);
        assertEquals(Numbers.normal(x.multiply(y)), product);
        if (b != 0) {
          assertEquals(a, DataPrimitives.DIVIDE.apply(run, product, b));
        }
      }
    }
  }

  @Test
  void arithmeticInPiecesAgreesWithBigInteger() {
    Random random = new Random(1);
    for (int i = 0; i < 12; i++) {
      BigInteger a = new BigInteger(1 + random.nextInt(400_000), random);
      BigInteger b = new BigInteger(1 + random.nextInt(200_000), random).setBit(0);
      assertEquals(a.negate().multiply(b), BigIntegers.multiply(run, a.negate(), b));
      assertEquals(new BigIntegers.Division(a.divide(b), a.mod(b)), BigIntegers.divide(run, a, b));
      BigInteger justUnder = a.multiply(b).add(b).subtract(BigInteger.ONE);
      assertEquals(a, BigIntegers.divide(run, justUnder, b).quotient());
      assertEquals(b.negate().toString(), BigIntegers.decimal(run, b.negate()));
      assertEquals(b, BigIntegers.parse(b.toString()));
    }
  }

  @Test
  void oneLargeOperationObeysTheLimits() {
    BigInteger large = new BigInteger(2_000_000, new Random(2));
    Limits limits = Limits.defaults().withMaxSteps(100_000);
    assertStopped(Limit.STEPS, () -> DataPrimitives.MULTIPLY.apply(run(limits), large, large));
    assertStopped(
        Limit.STEPS,
        () -> DataPrimitives.DIVIDE.apply(run(limits), large, large.shiftRight(1_000_000)));
    assertStopped(Limit.STEPS, () -> Notation.show(run(limits), large));
  }

  @Test
  void integersAndDoublesCompareExactly() {
    long odd = (1L << 53) + 1;
    assertFalse(Equality.equal(run, odd, (double) odd));
    assertEquals(true, DataPrimitives.GREATER.apply(run, odd, (double) odd));
    assertTrue(Equality.equal(run, 0L, -0.0));
    assertEquals(true, DataPrimitives.LESS.apply(run, 1e308, BigInteger.TEN.pow(400)));
  }

  @Test
  void aQuotientOfHugeIntegersIsStillADouble() {
    BigInteger huge = BigInteger.TEN.pow(400);
    assertEquals(-0.25, DataPrimitives.DIVIDE.apply(run, huge.negate(), huge.shiftLeft(2)));
    assertThrows(GuestError.class, () -> DataPrimitives.DIVIDE.apply(run, huge, 3L));
  }

  @Test
  void equalityEndsOnCyclesAndSharing() {
    Run bounded = run(Limits.defaults().withMaxSteps(5_000_000));
    assertTrue(Equality.equal(bounded, shared(200, 1L), shared(200, 1.0)));
    assertFalse(
        Equality.equal(bounded, new Pair(shared(200, 1L), 1L), new Pair(shared(200, 1L), 2L)));
    assertTrue(Equality.equal(bounded, ring(3, 0L), ring(5, 0L)));
    assertFalse(Equality.equal(bounded, ring(3, 0L), ring(5000, 1L)));
  }

  @Test
  void aLongComparisonCountsSteps() {
    Run bounded = run(Limits.defaults().withMaxSteps(1000));
    assertStopped(Limit.STEPS, () -> Equality.equal(bounded, ring(9000, 0L), ring(9000, 0L)));
  }

  @Test
  void valuesAreWrittenAsInShen() {
    Object list = Pair.list(List.of(Text.of("a"), new Pair(1L, 1e-9), Nil.NIL, Symbol.of("b")));
    assertEquals("[\"a\" [1 | 1.0e-9] [] b]", Notation.show(list));
    assertEquals(
        "<1 ...>",
        Notation.show(new AbsVector(World.of(RUN), new Object[] {2L, 1L, AbsVector.UNSET})));
    assertEquals(
        "(@p 1 2)",
        Notation.show(new AbsVector(World.of(RUN), new Object[] {AbsVector.TUPLE, 1L, 2L})));
    assertEquals("<<<...> 7>>", Notation.show(ring(1, 7L)));
  }

  @Test
  void writingIsBounded() {
    assertEquals("[".repeat(80) + "...", Notation.brief(shared(200, 1L)));
    assertEquals("<integer of 1001 bits>", Notation.brief(BigInteger.TWO.pow(1000)));
    assertStopped(Limit.OUTPUT, () -> Notation.show(shared(200, Text.of("x".repeat(1000)))));
  }

  @Test
  void stringsThatShareAnArrayNeverChange() {
    Random random = new Random(3);
    List<Text> texts = new ArrayList<>(List.of(Text.of("a\uD835\uDF06".repeat(100))));
    List<String> strings = new ArrayList<>(List.of(texts.get(0).toString()));
    for (int i = 0; i < 2000; i++) {
      int pick = Math.max(0, texts.size() - 1 - random.nextInt(3));
      Text text = texts.get(pick);
      String string = strings.get(pick);
      String piece = Integer.toString(i);
      int way = random.nextInt(3);
      texts.add(
          way == 0
              ? text.concat(run, Text.of(piece))
              : way == 1 ? Text.of(piece).concat(run, text) : text.tail());
      strings.add(
          way == 0
              ? string + piece
              : way == 1 ? piece + string : string.substring(string.offsetByCodePoints(0, 1)));
    }
    assertEquals(strings, texts.stream().map(Text::toString).toList());
  }

  @Test
  void buildingAStringFromEitherEndIsLinear() {
    Run bounded = run(Limits.defaults().withMaxSteps(200_000));
    Text text = Text.EMPTY;
    for (int i = 0; i < 200_000; i++) {
      text = Text.unit('a').concat(bounded, text).concat(bounded, Text.unit('z'));
    }
    assertEquals("a".repeat(200_000) + "z".repeat(200_000), text.toString());
  }

  private static final Run RUN = Detached.run(Limits.defaults());

  @Test
  void anAllocationThatCannotEndInTimeIsRefusedAtOnce() {
    Meter meter = new Meter(Limits.defaults().withTimeout(Duration.ofMillis(200)), null);
    meter.open(null);
    assertEquals(
        Limit.TIME,
        assertThrows(LimitExceededException.class, () -> meter.reserve(64 << 20)).limit());
  }
}
