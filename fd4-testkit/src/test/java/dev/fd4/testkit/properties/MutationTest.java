package dev.fd4.testkit.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.term.Term;
import dev.fd4.testkit.Outcome;
import dev.fd4.testkit.Programs;
import dev.fd4.testkit.Sample;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

/** Damaged input gives a result or one of the project's own errors, and nothing else. */
@Tag("soak")
class MutationTest {
  private static final Limits LIMITS = Limits.defaults().withMaxSteps(10_000);
  private static final int SVM_HEADER_BYTES = 16;
  private static final List<String> JUNK =
      List.of(
          "(",
          ")",
          "\"",
          "\\",
          "{-",
          "{",
          "\\*",
          "#",
          "->",
          "let",
          "end",
          "fix",
          "defun",
          "cond",
          "λ",
          "“",
          "\0",
          "\r",
          "\uD83D",
          "0x",
          "1e999",
          "99999999999999999999",
          "\"\\1114112\"");

  @Property(seed = "1", tries = 3000)
  void source(@ForAll("programs") Sample program, @ForAll Random random) {
    String text = mutate(program.source(), random);
    Term term;
    try {
      term = program.language().compile(Source.of("mutant", text));
    } catch (Fd4Exception refused) {
      assertFalse(refused.getMessage().isBlank(), text);
      count(false);
      return;
    }
    count(true);
    Outcome expected = Outcome.of(Backend.named("reference"), program.language(), term, LIMITS);
    assertNotEquals(Outcome.Kind.CRASH, expected.kind(), text + "\n" + expected);
    if (expected.kind() != Outcome.Kind.LIMIT) {
      Limits generous = LIMITS.withMaxSteps(1_000_000);
      for (Backend backend : Backend.all()) {
        Outcome actual = Outcome.of(backend, program.language(), term, generous);
        assertEquals(expected, actual, backend.name() + " on\n" + text);
      }
    }
  }

  @Property(seed = "1", tries = 3000)
  void macchinaBytecode(@ForAll("fd4Programs") Sample program, @ForAll Random random) {
    load(
        Bytecode.MACCHINA,
        mutate(Bytecode.MACCHINA.write(program.term(), program.language()), 4, random),
        program);
  }

  @Property(seed = "1", tries = 3000)
  void svmlBytecode(@ForAll("simplPrograms") Sample program, @ForAll Random random) {
    byte[] bytes = mutate(Bytecode.SVML.write(program.term(), program.language()), 1, random);
    if (bytes.length >= SVM_HEADER_BYTES && random.nextInt(10) > 0) {
      // With the length and the checksum made good, the damage reaches the verifier.
      int length = bytes.length - SVM_HEADER_BYTES;
      CRC32 checksum = new CRC32();
      checksum.update(bytes, SVM_HEADER_BYTES, length);
      ByteBuffer.wrap(bytes).putInt(8, length).putInt(12, (int) checksum.getValue());
    }
    load(Bytecode.SVML, bytes, program);
  }

  private static void load(BytecodeFormat format, byte[] bytes, Sample origin) {
    BytecodeFormat.Loaded file;
    try {
      file = format.read("mutant", bytes);
    } catch (SyntaxException refused) {
      assertFalse(refused.getMessage().isBlank());
      count(false);
      return;
    }
    count(true);
    Outcome outcome = Bytecode.run(file, origin, LIMITS);
    assertNotEquals(Outcome.Kind.CRASH, outcome.kind(), outcome + "\n" + file.listing());
  }

  /** The property says little unless many mutants are refused and many get to run. */
  private static void count(boolean accepted) {
    Statistics.label("accepted")
        .collect(accepted)
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 10 && share < 90));
  }

  private static String mutate(String source, Random random) {
    List<String> tokens = new ArrayList<>(Arrays.asList(source.split("(?<=[ ()])|(?=[ ()])")));
    int at = random.nextInt(tokens.size());
    int other = random.nextInt(tokens.size());
    switch (random.nextInt(6)) {
      case 0 -> tokens.remove(at);
      case 1 -> tokens.add(at, JUNK.get(random.nextInt(JUNK.size())));
      case 2 -> tokens.subList(at, tokens.size()).clear();
      case 3 -> Collections.swap(tokens, at, other);
      case 4 -> tokens.add(at, " " + tokens.get(other) + " ");
      default -> tokens.set(at, tokens.get(other));
    }
    return String.join("", tokens);
  }

  private static byte[] mutate(byte[] bytes, int wordBytes, Random random) {
    int word = random.nextInt(bytes.length / wordBytes) * wordBytes;
    switch (random.nextInt(6)) {
      case 0 -> {
        return Arrays.copyOf(bytes, random.nextInt(bytes.length + 8));
      }
      case 1 -> bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      case 2 -> Arrays.fill(bytes, word, word + wordBytes, (byte) -1);
      case 3 -> bytes[word] += (byte) (random.nextBoolean() ? 1 : -1);
      default -> bytes[word] = (byte) random.nextInt(26);
    }
    return bytes;
  }

  @Provide
  Arbitrary<Sample> programs() {
    return Programs.any();
  }

  @Provide
  Arbitrary<Sample> fd4Programs() {
    return Programs.FD4.samples();
  }

  @Provide
  Arbitrary<Sample> simplPrograms() {
    return Programs.SIMPL.samples();
  }
}
