package dev.fd4.simpl.svml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.backend.BytecodeFormat.Loaded;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvmFormatTest {
  private static final SvmFormat FORMAT = new SvmFormat();

  private final StringBuilder output = new StringBuilder();

  /** The stored files are never written again: they stand for those that users keep. */
  @Test
  void filesOfVersion1StillOpen() throws IOException {
    Loaded operators = FORMAT.read("a.svm", stored("operators-v1.svm"));
    assertEquals(Optional.of("simpl"), operators.language());
    assertEquals(-117L, run(operators));

    Loaded wide = FORMAT.read("b.svm", stored("wide-v1.svm"));
    assertEquals(Optional.of("fd4"), wide.language());
    assertEquals(2077L, run(wide));
    assertEquals("Σ 😜 2077\n", output.toString());
  }

  @Test
  void aFileListsAsItsSourceDoes() throws IOException {
    Term term = compile("simpl", new String(stored("operators-v1.spl"), UTF_8));
    Loaded loaded = FORMAT.read("a.svm", FORMAT.write(term));
    assertEquals(new Svml().listing(term).orElseThrow(), loaded.listing());
    assertEquals(Optional.empty(), loaded.language());
  }

  @Test
  void holdsAnyFd4Program() {
    assertEquals(Nil.NIL, run(FORMAT.read("a.svm", FORMAT.write(compile("fd4", "")))));
    Term term = compile("fd4", "print \"a\\0😜\" (9223372036854775807 - 1)");
    assertEquals(Long.MAX_VALUE - 1, run(FORMAT.read("a.svm", FORMAT.write(term))));
    assertEquals("a\0😜9223372036854775806\n", output.toString());
  }

  @Test
  void refusesWhatItCannotHold() {
    Term global = new Term.Global(Symbol.of("f"), Span.NONE);
    assertEquals(
        "an SVML file cannot hold the global function f: it is for simPL, λ-bool and FD4 programs",
        assertThrows(SyntaxException.class, () -> FORMAT.write(global)).reason());
  }

  @Test
  void aRunTimeErrorPointsIntoTheListing() {
    Loaded loaded = FORMAT.read("a.svm", FORMAT.write(compile("simpl", "1 / 0")));
    assertEquals(
        "a.svm:3:4: division by zero\n2  DIV\n   ^",
        assertThrows(EvaluationException.class, () -> run(loaded)).getMessage());
  }

  @Test
  void theHeaderCatchesForeignTruncatedNewerAndDamagedFiles() throws IOException {
    assertEquals(
        "a.svm: byte 0: this is not an SVML file: it does not begin with \"SVML\"",
        fault("1 + 2".getBytes(UTF_8)));
    byte[] file = stored("operators-v1.svm");
    for (int i = 0; i < file.length; i++) {
      assertTrue(fault(Arrays.copyOf(file, i)).startsWith("a.svm: byte " + i + ": the file "));
      byte[] damaged = file.clone();
      damaged[i] ^= 4;
      assertEquals(i >= 12, fault(damaged).endsWith("the file is damaged"));
    }
    file[7] = 2;
    assertEquals("a.svm: byte 4: the format's version is 2, and this release reads 1", fault(file));
  }

  /** Each body follows an empty language name, and begins with the main code's number of slots. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          00 | byte 18: the code ends too soon
          00 63 | byte 18: unknown opcode 99
          00 0302 01 | byte 19: expected a number from 0 to 1, found 2
          00 02ffffffffffffffffff02 | byte 19: this number does not fit in 64 bits
          00 0201 | instruction 0: LDCI 1 goes past the end of the code
          00 1000 | instruction 0: GOTO 0 goes backward
          00 0201 04 01 | instruction 1: PLUS finds too few values on the operand stack
          00 0201 0201 01 | instruction 2: DONE leaves too many values on the operand stack
          00 0201 16 | instruction 1: RTN is outside any function
          00 120200000000 01 0201 01 | instruction 3: DONE is inside a function
          00 120100000000 01 \
            | instruction 0: LDF([],0,1) goes to instruction 1, which another function also reaches
          00 1101780001 01 | instruction 0: LD (x,0) is past the end of the environment
          00 1101780101 01 | instruction 0: LD (x,^1,0) follows a link that is not there
          00 1101780000 01 | instruction 0: LD ^ takes a link for a value
          00 120200010000 01 0201 1701780001 | instruction 3: ST (x,0) is not to a local
          """)
  void illFormedCodeIsRefused(String hex, String message) {
    byte[] body = HexFormat.of().parseHex("00" + hex.replace(" ", ""));
    assertEquals("a.svm: " + message, fault(SvmFormat.seal(body)));
  }

  @Test
  void mutatedCodeWithAGoodChecksumGivesAResultOrOneOfOurErrors() throws IOException {
    Random random = new Random(1);
    List<byte[]> files = List.of(stored("wide-v1.svm"), stored("operators-v1.svm"));
    Set<Class<?>> outcomes = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      byte[] file = files.get(Math.min(i % 20, 1));
      byte[] body = Arrays.copyOfRange(file, SvmFormat.HEADER_BYTES, file.length);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        body[random.nextInt(body.length)] = (byte) (random.nextInt(28) - 1);
      }
      try {
        Loaded loaded = FORMAT.read("a.svm", SvmFormat.seal(body));
        assertFalse(loaded.listing().isEmpty());
        outcomes.add(run(loaded).getClass());
      } catch (Fd4Exception e) {
        outcomes.add(e.getClass());
      }
    }
    List<Class<?>> expected = List.of(Long.class, SyntaxException.class, EvaluationException.class);
    assertTrue(outcomes.containsAll(expected), outcomes.toString());
  }

  private Object run(Loaded loaded) {
    Limits limits = Limits.defaults().withMaxSteps(5_000);
    return new Run(loaded.machine(), new Globals(), limits, output).evaluate(loaded);
  }

  private static Term compile(String language, String text) {
    return Language.named(language).compile(Source.of("test", text));
  }

  private static String fault(byte[] file) {
    return assertThrows(SyntaxException.class, () -> FORMAT.read("a.svm", file)).getMessage();
  }

  private static byte[] stored(String name) throws IOException {
    try (InputStream stream = SvmFormatTest.class.getResourceAsStream(name)) {
      return stream.readAllBytes();
    }
  }
}
