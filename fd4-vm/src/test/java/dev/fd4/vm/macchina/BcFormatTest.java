package dev.fd4.vm.macchina;

import static dev.fd4.vm.macchina.BcFiles.FORMAT;
import static dev.fd4.vm.macchina.BcFiles.assemble;
import static dev.fd4.vm.macchina.BcFiles.fd4;
import static dev.fd4.vm.macchina.BcFiles.output;
import static dev.fd4.vm.macchina.BcFiles.run;
import static dev.fd4.vm.macchina.BcFiles.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.term.Optimizer;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BcFormatTest {
  /** These two were written by another compiler, and between them use all sixteen opcodes. */
  @ParameterizedTest
  @ValueSource(strings = {"gcd", "scopes"})
  void storedFilesRunAndAreWhatTheCompilerWrites(String name) throws IOException {
    byte[] file = resource(name + ".bc");
    assertEquals(text(name + ".bc.out"), output(file));
    assertArrayEquals(file, FORMAT.write(fd4(text(name + ".fd4"))));
  }

  @Test
  void corpusFilesPrintTheirOutput() throws IOException {
    for (Path file : corpus("macchina", ".bc")) {
      assertEquals(expected(file), output(Files.readAllBytes(file)), file.toString());
    }
  }

  @Test
  void corpusProgramsSurviveWritingAndReading() throws IOException {
    for (Path file : corpus("fd4", ".fd4")) {
      Term term = Language.named("fd4").compile(Source.read(file));
      assertEquals(expected(file), output(FORMAT.write(term)), file.toString());
      assertEquals(expected(file), output(FORMAT.write(Optimizer.optimize(term))), file.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(
      longs = {0, 1L << 31, (1L << 32) - 1, 1L << 32, (1L << 32) + 1, 1L << 62, Long.MAX_VALUE})
  void anyNaturalFitsTheSixteenOpcodes(long n) {
    assertEquals(n, value(FORMAT.write(fd4("(fun x -> " + n + " + x) 0"))));
  }

  @Test
  void anEmptyProgramIsAStop() {
    assertArrayEquals(assemble("STOP"), FORMAT.write(fd4("")));
    assertEquals(Nil.NIL, value(assemble("STOP")));
  }

  @Test
  void uncurriedTermsKeepTheirOrderInAFile() {
    Term inner = fd4("fun y -> y");
    Term function =
        new Term.Lam(
            "",
            List.of("x"),
            new Term.Seq(List.of(fd4("print \"f\" 0"), inner), Span.NONE),
            Span.NONE);
    Term call =
        new Term.App(function, List.of(fd4("print \"a\" 1"), fd4("print \"b\" 2")), Span.NONE);
    assertEquals("a1\nb2\nf0\n", output(FORMAT.write(call)));
  }

  @Test
  void whatNoFileCanHoldIsRefusedWhereItStands() {
    Term nul = fd4("1 + print \"a\\0b\" 2");
    SyntaxException label = assertThrows(SyntaxException.class, () -> FORMAT.write(nul));
    assertTrue(label.reason().contains("NUL in a label"), label.reason());
    assertEquals(5, label.span().column());

    Term product = new Term.Prim(Primitives.MULTIPLY, List.of(fd4("2"), fd4("3")), Span.NONE);
    assertEquals(
        "a Macchina bytecode file cannot hold the operation '*': its instructions cover FD4 only",
        assertThrows(SyntaxException.class, () -> FORMAT.write(product)).reason());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          no DROP before STOP | CONST 7; SHIFT; ACCESS 0; PRINTN; STOP
          the last declaration bound too | CONST 7; PRINTN; SHIFT; STOP
          DROPs after STOP | CONST 7; SHIFT; ACCESS 0; PRINTN; STOP; DROP
          RETURN after TAILCALL | FUNCTION 9; FUNCTION 3; ACCESS 0; RETURN; ACCESS 0; TAILCALL; \
            RETURN; CONST 7; CALL; PRINTN; STOP
          a dead JUMP to the end of a body | FUNCTION 12; ACCESS 0; CJUMP 5; CONST 1; RETURN; \
            JUMP 3; CONST 7; RETURN; CONST 1; CALL; PRINTN; STOP
          branches that leave different bindings | CONST 0; CJUMP 7; CONST 7; SHIFT; ACCESS 0; \
            JUMP 2; CONST 1; PRINTN; STOP
          a label before its operand | PRINT 0; CONST 7; PRINTN; STOP
          STOP in a function | FUNCTION 4; ACCESS 0; PRINTN; STOP; CONST 7; CALL; STOP
          """)
  void acceptsTheHabitsOfOtherCompilers(String habit, String code) {
    assertEquals("7\n", output(assemble(code)), habit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CONST 1; 17 | word 2: unknown opcode 17
          0 | word 0: unknown opcode 0; this is not Macchina bytecode in 32-bit words
          STOP; CONST | word 1: the file ends in the middle of this CONST
          PRINT 97 98 | word 0: the file ends in the middle of this PRINT
          PRINT 1114112 0; STOP | word 1: 1114112 is not a Unicode character, in the text of a PRINT
          PRINT 55357 56860 0; STOP | word 2: 56860 is not a Unicode character, in the text of a PRINT
          CONST 1 | word 0: CONST 1 goes past the end of the file, with no STOP
          JUMP 4294967294; STOP | word 0: JUMP 4294967294 goes past the end of the file, with no STOP
          JUMP 1; CONST 10; STOP | word 0: JUMP 1 goes to word 3, which is inside an instruction
          FUNCTION 9; STOP | word 0: FUNCTION 9 is longer than the rest of the file
          FUNCTION 2; CONST 1; STOP | word 2: CONST 1 goes past the end of the function at word 0
          FUNCTION 3; ACCESS 1; RETURN; STOP | word 2: ACCESS 1 reads past an environment of 1 value
          ACCESS 4294967295; STOP | word 0: ACCESS 4294967295 reads past an environment of 0 values
          DROP; STOP | word 0: DROP finds the environment empty
          CONST 1; ADD; STOP | word 2: ADD needs 2 values on the stack, but finds 1
          CONST 1; RETURN | word 2: RETURN is outside any function
          FUNCTION 5; CONST 1; CONST 2; RETURN; STOP \
            | word 6: RETURN leaves 1 value on top of the return address
          CONST 0; CJUMP 2; CONST 1; STOP \
            | word 4: CONST 1 goes to word 6 with 1 value on the stack, and another path with 0
          CONST 0; CJUMP 2; FUNCTION 3; CONST 1; RETURN; STOP \
            | word 4: FUNCTION 3 goes to word 6, which another function also reaches
          CONST 0; CJUMP 3; CONST 1; SHIFT; ACCESS 0; STOP \
            | word 7: ACCESS 0 reads past an environment of 0 values
          """)
  void faultsNameTheirWord(String code, String message) {
    assertEquals("test.bc: " + message, fault(assemble(code)));
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] file = resource("gcd.bc");
    for (int length = 0; length < file.length; length++) {
      assertTrue(fault(Arrays.copyOf(file, length)).startsWith("test.bc: word "));
    }
  }

  @Test
  void aRunTimeErrorPointsIntoTheListing() {
    byte[] file = assemble("CONST 1; CONST 2; CALL; STOP");
    assertEquals(
        "test.bc:3:4: 1 is not a function\n4  CALL\n   ^",
        assertThrows(EvaluationException.class, () -> value(file)).getMessage());
  }

  @Test
  void aMutatedFileGivesAResultOrOneOfOurErrors() throws IOException {
    Random random = new Random(1);
    List<byte[]> files = List.of(resource("gcd.bc"), resource("scopes.bc"));
    Limits limits = Limits.defaults().withMaxSteps(2_000);
    Set<Class<?>> outcomes = new HashSet<>();
    for (int i = 0; i < 15_000; i++) {
      byte[] file = files.get(i % 2).clone();
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int word = 4 * random.nextInt(file.length / 4);
        file[word + (random.nextInt(20) == 0 ? 3 : 0)] = (byte) (random.nextInt(19) - 1);
      }
      try {
        assertFalse(FORMAT.read("test.bc", file).listing().isEmpty());
        outcomes.add(run(file, limits, new StringBuilder()).getClass());
      } catch (Fd4Exception e) {
        outcomes.add(e.getClass());
      }
    }
    assertTrue(
        outcomes.containsAll(
            List.of(
                Long.class,
                SyntaxException.class,
                EvaluationException.class,
                LimitExceededException.class)),
        outcomes.toString());
  }

  @Test
  void limitsHoldForFiles() {
    byte[] loop = FORMAT.write(fd4("let rec f (n : Nat) : Nat = f n let r = f 0"));
    byte[] deep = FORMAT.write(fd4("let rec f (n : Nat) : Nat = 1 + f n let r = f 0"));
    Limits limits = Limits.defaults();
    assertEquals(Limit.STEPS, passed(loop, limits.withMaxDepth(1).withMaxSteps(100_000)));
    assertEquals(Limit.TIME, passed(loop, limits.withTimeout(Duration.ofMillis(20))));
    assertEquals(Limit.DEPTH, passed(deep, limits.withMaxDepth(1_000)));
    assertEquals(Limit.MEMORY, passed(deep, limits.withMaxMemory(1 << 20)));
  }

  private static Limit passed(byte[] file, Limits limits) {
    return assertThrows(LimitExceededException.class, () -> run(file, limits, new StringBuilder()))
        .limit();
  }

  private static String fault(byte[] file) {
    return assertThrows(SyntaxException.class, () -> FORMAT.read("test.bc", file)).getMessage();
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream stream = BcFormatTest.class.getResourceAsStream(name)) {
      return stream.readAllBytes();
    }
  }

  private static String text(String name) throws IOException {
    return new String(resource(name), UTF_8);
  }

  private static String expected(Path program) throws IOException {
    return Files.readString(Path.of(program + ".out"));
  }

  private static List<Path> corpus(String folder, String ending) throws IOException {
    String root = System.getenv("FD4_CORPUS");
    assumeTrue(root != null && Files.isDirectory(Path.of(root, folder)), "FD4_CORPUS is not set");
    try (Stream<Path> files = Files.list(Path.of(root, folder))) {
      List<Path> programs = files.filter(file -> file.toString().endsWith(ending)).toList();
      assertFalse(programs.isEmpty());
      return programs;
    }
  }
}
