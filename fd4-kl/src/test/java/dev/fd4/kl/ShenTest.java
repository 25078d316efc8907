package dev.fd4.kl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.Usage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShenTest {
  private final StringBuilder output = new StringBuilder();

  private Shen boot(KlBuilder engine) {
    return Shen.builder(ShenFolders.kernel()).engine(engine.output(output)).boot();
  }

  private static String failure(Shen shen, String text) {
    return assertThrows(EvaluationException.class, () -> shen.eval(text)).reason();
  }

  private static String refusal(Path folder) {
    return assertThrows(IllegalArgumentException.class, () -> Shen.boot(folder)).getMessage();
  }

  @Test
  void aBadFolderSaysWhatIsMissingAndWhereToGetIt(@TempDir Path folder) throws IOException {
    assertTrue(refusal(folder.resolve("none")).contains("none does not exist"));
    assertTrue(refusal(folder).contains("https://shenlanguage.org"));
    assertTrue(refusal(folder).contains("it lacks yacc.kl, core.kl"));
    Files.createFile(folder.resolve("init.kl"));
    assertTrue(refusal(folder).contains("it lacks core.kl, declarations.kl, dict.kl, load.kl"));
  }

  @Test
  void knowsWhenAnEntryIsComplete() {
    assertFalse(Shen.isComplete("[1 (f"));
    assertFalse(Shen.isComplete("[1 2"));
    assertTrue(Shen.isComplete("[\"[\" (f)] \\\\ ("));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "macchina", "jvm", "auto"})
  void evaluatesText(String backend) {
    try (Shen shen = boot(Kl.builder().backend(backend).function("host", 1, all -> all))) {
      shen.eval("(define size [] -> 0 [_ | Xs] -> (+ 1 (size Xs))) \\\\ no newline");
      assertEquals(2, shen.engine().call("size", List.of(1, 2)).asLong());
      assertEquals("[(@p 1 a) <2>]", shen.show(shen.eval("[(@p 1 a) (@v 2 <>)]")));
      assertEquals("[[1] [2]]", shen.eval("(map (fn host) [(hd (host 1)) 2])").toString());
      assertEquals("", output.toString());
    }
  }

  @Test
  void javaIsReachableFromShen() {
    try (Shen shen = boot(Kl.builder().allowClass(Math.class))) {
      assertEquals(4, shen.eval("(jvm.apply java.lang.Math max [3 4])").asLong());
      assertEquals("[a]", shen.eval("(jvm.send (jvm.self) [a]) (jvm.receive 0)").toString());
      shen.engine().define("minus", 2, all -> all.get(0).asLong() - all.get(1).asLong());
      assertEquals("[9 8]", shen.eval("(map (minus 10) [1 2])").toString());
    }
  }

  @Test
  void unreadableTextHasAPosition() {
    try (Shen shen = boot(Kl.builder())) {
      SyntaxException open = assertThrows(SyntaxException.class, () -> shen.eval("1\n (f \"𝜆\""));
      assertEquals("<input>:2:2", open.span().toString());
      SyntaxException stray = assertThrows(SyntaxException.class, () -> shen.eval("(f))"));
      assertEquals("unexpected character )", stray.reason());
      assertEquals("misapplication of |\n", failure(shen, "[a | b c]"));
    }
  }

  @Test
  void checksTypesOnceAskedTo() {
    try (Shen shen = boot(Kl.builder())) {
      shen.eval("(tc +)");
      assertEquals(4, shen.eval("(define sq {number --> number} X -> (* X X)) (sq 2)").asLong());
      assertEquals("type error", failure(shen, "(sq a)"));
      assertEquals("type error", failure(shen, "(sq 2) : string"));
    }
  }

  @Test
  void neverWaitsOnAQuestion() throws IOException {
    try (PipedOutputStream silent = new PipedOutputStream();
        Shen shen = boot(Kl.builder().input(new PipedInputStream(silent)))) {
      assertEquals("partial function f", failure(shen, "(define f 0 -> 0) (f 1)"));
      assertTrue(failure(shen, "(y-or-n? \"go on?\")").endsWith("question: go on?"));
      shen.engine().setInput(new ByteArrayInputStream("what\ny\nwhat\n".getBytes(UTF_8)));
      assertTrue(shen.eval("(y-or-n? \"go on?\")").asBoolean());
      assertTrue(failure(shen, "(y-or-n? \"again?\")").endsWith("question: again?"));
    }
  }

  @Test
  void textIsUnicodeHoweverItComesIn(@TempDir Path folder) throws IOException {
    String program = "(set s \"é𝜆\")\r\n\\\\ the end";
    Files.writeString(folder.resolve("utf8.shen"), program, UTF_8);
    Files.writeString(folder.resolve("utf16.shen"), program, UTF_16);
    try (Shen shen = boot(Kl.builder().root(folder))) {
      for (String load : List.of("(load \"utf8.shen\")", "(load \"utf16.shen\")", program)) {
        shen.eval("(set s 0) " + load);
        output.setLength(0);
        assertEquals(2, shen.eval("(length (explode (output \"~A\" (value s))))").asLong());
        assertEquals("é𝜆", output.toString());
      }
      shen.eval("(write-to-file \"out\" (value s))");
      assertEquals("é𝜆", Files.readString(folder.resolve("out")));
      assertEquals("é𝜆", shen.eval("(read-file-as-string \"out\")").asString());
      assertEquals(6, shen.eval("(length (read-file-as-bytelist \"out\"))").asLong());
    }
  }

  @Test
  void takesReplEntries() {
    try (Shen shen = boot(Kl.builder())) {
      assertEquals("(0-) ", shen.prompt());
      for (String entry : List.of("(+ 1 2)", "!!", "", "(tc +)", "[1]")) {
        shen.interact(entry);
      }
      assertEquals("3\n(+ 1 2)\n3\ntrue\n[1] : (list number)\n", output.toString());
      assertEquals("(4+) ", shen.prompt());
    }
  }

  @Test
  void mutualRecursionTakesConstantSpaceAndLimitsHold() {
    Limits limits = Limits.defaults().withMaxDepth(500).withMaxSteps(20_000_000);
    try (Shen shen = boot(Kl.builder().limits(limits))) {
      shen.eval(
          "(define ev? 0 -> true N -> (od? (- N 1))) (define od? 0 -> false N -> (ev? (- N 1)))");
      assertTrue(shen.eval("(ev? 1000000)").asBoolean());
      assertThrows(LimitExceededException.class, () -> shen.eval("(ev? -1)"));
      assertFalse(shen.eval("(ev? 1)").asBoolean());
    }
  }

  @Test
  void theStandardLibraryLoads() {
    assumeTrue(Files.exists(ShenFolders.kernel().resolve("stlib.kl")), "the kernel has no stlib");
    try (Shen shen = boot(Kl.builder())) {
      shen.loadStandardLibrary();
      assertEquals("[2 4]", shen.eval("(filter (fn even?) [1 2 3 4])").toString());
    }
  }

  @Test
  void tenantsOfAnImageShareItsDefinitionsAndNoneOfTheirOwn() throws Exception {
    KlScript image;
    try (Shen shen = Shen.boot(ShenFolders.kernel())) {
      shen.eval("(define twice X -> (* 2 X)) (put k owner image)");
      image = shen.snapshot();
      shen.eval("(put k owner origin)");
    }
    KlScriptTest.inParallel(
        thread -> {
          try (Shen tenant = Shen.of(image)) {
            assertEquals("image", tenant.eval("(get k owner)").asString());
            tenant.eval("(tc +)");
            tenant.eval("(define mine {number --> number} X -> (+ X " + thread + "))");
            tenant.eval("(tc -)");
            tenant.eval("(put k owner " + thread + ")");
            assertEquals(4L * thread, tenant.eval("(twice (mine (get k owner)))").asLong());
          }
        });
    assertThrows(EvaluationException.class, () -> image.call("mine", 1));
    assertThrows(IllegalArgumentException.class, () -> Shen.of(Kl.builder().compile("1")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0.", "1e"})
  void theReaderKeepsToTheLimitsOnTwoMillionDigits(String start) {
    String digits = start + "7".repeat(2_000_000);
    Limits limits = Limits.defaults().withMaxMemory(96 << 20).withMaxSteps(20_000_000);
    try (Shen shen = Shen.builder(ShenFolders.kernel()).engine(Kl.builder().limits(limits)).boot();
        Usage used = Usage.record()) {
      assertThrows(LimitExceededException.class, () -> shen.eval(digits));
      assertTrue(used.bytes() < 110 << 20, used.toString());
    }
  }
}
