package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.HostFunction;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.KlScript;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class SerializationTest {
  private static final Limits LIMITS =
      Limits.defaults().withMaxSteps(10_000).withTimeout(Duration.ofSeconds(30));
  private static final AtomicInteger COMPILED = new AtomicInteger();

  /** A class rather than a lambda, whose name would change with the code around it. */
  record Triple() implements LongUnaryOperator, HostFunction, Serializable {
    @Override
    public long applyAsLong(long n) {
      return 3 * n;
    }

    @Override
    public Object call(List<Value> arguments) {
      COMPILED.incrementAndGet();
      return applyAsLong(arguments.get(0).asLong());
    }
  }

  /** One of each thing that can be stored. {@code serial-v1.bin} holds these. */
  static List<Object> samples() {
    KlBuilder builder =
        Kl.builder()
            .library()
            .allowData()
            .allowClass(Math.class)
            .allowPackage("java.time")
            .function("triple", 1, new Triple())
            .backend("jvm")
            .limits(LIMITS);
    KlScript script =
        builder.compile(
            "(set k (triple 1)) (defun f (M) (* (value k) (jvm.apply java.lang.Math abs [(sum (jvm.get M a))]))) (defun id (X) X) (defun spin () (spin))");
    Value data =
        script.call(
            "id",
            List.of(
                1,
                "a",
                Symbol.of("b"),
                true,
                List.of(),
                2.5,
                BigInteger.TEN.pow(30),
                new BigDecimal("1.10"),
                LocalDate.of(2026, 1, 2)));
    return List.of(
        LIMITS,
        Source.of("name", "text"),
        script,
        data,
        Fd4.compile("7").run().value(),
        Fd4.builder()
            .backend("cek")
            .value("base", 4)
            .function("triple", (LongUnaryOperator) new Triple())
            .compile("triple base"),
        Program.builder(builder.language()).compile("(triple (length [a b]))"));
  }

  private static void check(List<?> all) {
    assertEquals(LIMITS, all.get(0));
    assertEquals("name text", all.get(1) + " " + ((Source) all.get(1)).text());
    KlScript script = (KlScript) all.get(2);
    assertEquals(9, script.call("f", Map.of("a", List.of(-1, -2))).asLong());
    assertThrows(LimitExceededException.class, () -> script.call("spin"));
    assertEquals(
        "[1 \"a\" b true [] 2.5 1" + "0".repeat(30) + " 1.10 2026-01-02]", all.get(3).toString());
    assertEquals("7 Nat", all.get(4) + " " + ((Value) all.get(4)).type().orElseThrow());
    assertEquals(12, ((Program) all.get(5)).run().value().asLong());
    assertEquals(6, ((Program) all.get(6)).run().value().asLong());
  }

  @Test
  void everythingArrivesWhole() throws Exception {
    check((List<?>) read(write(samples())));
  }

  @Test
  void versionOneStillOpens() throws Exception {
    try (InputStream stored = getClass().getResourceAsStream("serial-v1.bin")) {
      check((List<?>) read(stored.readAllBytes()));
    }
  }

  @Test
  void aScriptIsCompiledOnceHoweverOftenItArrives() throws Exception {
    Object script = samples().get(2);
    int before = COMPILED.get();
    assertSame(read(write(script)), read(write(script)));
    assertEquals(before + 1, COMPILED.get());
  }

  @Test
  void deepAndSharedListsTravel() throws Exception {
    KlScript script =
        Kl.builder()
            .compile(
                """
        (defun nest (N L) (if (= N 0) L (nest (- N 1) [L L])))
        (defun depth (L N) (if (cons? L) (depth (hd L) (+ N 1)) N))
        """);
    Value nested = script.call("nest", 100_000, 0);
    assertEquals(100_000, script.call("depth", read(write(nested)), 0).asLong());
    assertEquals(List.of(0L, 0L), read(write(script.call("nest", 1, 0).toJava())));
  }

  @Test
  void whatCannotTravelSaysWhatAndWhy() {
    KlScript plain = Kl.builder().compile("(defun id (X) X) (defun v () [(absvector 1)])");
    Map.of(
            "function lookup", Kl.builder().function("lookup", 0, none -> 1).compile("1"),
            "a standard stream", Kl.builder().output(new StringBuilder()).compile("1"),
            "files", Kl.builder().allFiles().compile("1"),
            "a snapshot", plain.newEngine().snapshot(),
            "a vector", plain.call("v"),
            "<function>", plain.call("id"),
            "no source", Fd4.builder().compile(Fd4.compile("1").term()),
            "output", Fd4.builder().output(new StringBuilder()).compile("1"))
        .forEach(
            (what, object) -> {
              String message =
                  assertThrows(NotSerializableException.class, () -> write(object)).getMessage();
              assertTrue(
                  message.contains(what) && message.contains("cannot be serialized: "), message);
            });
  }

  @Test
  void aLaterVersionIsRefused() throws Exception {
    byte[] bytes = write(Fd4.compile("7").run().value());
    // The primitive components come first: asJava, then the version. The next is an array.
    int end =
        com.google.common.primitives.Bytes.indexOf(bytes, new byte[] {'x', 'p', 0, 0, 0, 0, 1}) + 6;
    bytes[end] = 99;
    assertTrue(
        assertThrows(InvalidObjectException.class, () -> read(bytes))
            .getMessage()
            .contains("version is 99"));
  }

  static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }
}
