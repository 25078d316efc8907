package dev.fd4.kl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.EvaluationException;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.term.Symbol;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shen as a Java program uses it: with types, and with errors that say where. */
class TypedShenTest {
  @TempDir Path folder;

  private Shen typed(KlBuilder engine) {
    return Shen.builder(ShenFolders.kernel()).engine(engine.root(folder)).typeChecking(true).boot();
  }

  private static EvaluationException failure(Shen shen, String text) {
    return assertThrows(EvaluationException.class, () -> shen.eval(Source.of("main.shen", text)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRejectedTextChangesNothing(boolean asTenant) throws IOException {
    String rejected =
        "(define novel {number --> number} X -> X)\n(define f {string --> string --> string} X Y -> X)\n(define bad {number --> string} X -> X)";
    Files.writeString(folder.resolve("rejected.shen"), rejected);
    try (Shen first = typed(Kl.builder())) {
      first.eval("(define f {number --> number} X -> (+ X 1))");
      Shen shen = asTenant ? Shen.of(first.snapshot()) : first;
      for (String text :
          List.of(rejected, "(load \"rejected.shen\")", "(define f {number --> string} X -> X)")) {
        assertTrue(failure(shen, text).reason().startsWith("type error in rule 1 of "));
        assertEquals("[2 3]", shen.eval("(map (fn f) [1 (f 1)])").toString());
        assertEquals(
            List.of(-1L, false),
            List.of(
                shen.engine().call("arity", Symbol.of("novel")).asLong(),
                shen.engine().function("novel").isPresent()));
      }
      assertEquals(
          2, shen.eval("(trap-error (do (load \"rejected.shen\") 0) (/. E (f 1)))").asLong());
      assertEquals(
          "rejected.shen:3:1", failure(shen, "(load \"rejected.shen\")").span().toString());
    }
  }

  @Test
  void aLimitInMidLoadLeavesNoSignatureUnchecked() throws IOException {
    Files.writeString(
        folder.resolve("slow.shen"),
        "(define spin {number --> number} X -> (spin X)) (spin 0) (define lie {number --> string} X -> X)");
    try (Shen shen = typed(Kl.builder().limits(Limits.defaults().withMaxSteps(5_000_000)))) {
      assertThrows(LimitExceededException.class, () -> shen.engine().call("load", "slow.shen"));
      assertEquals("type error", failure(shen, "(cn (lie 1) \"\")").reason());
    }
  }

  @Test
  void hostFunctionsHaveTypesAndArgumentsFromJavaAreChecked() {
    try (Shen shen = typed(Kl.builder().allowData())) {
      shen.define(
          "rate",
          "string --> number",
          all -> all.get(0).asString().equals("AR") ? (Object) 21 : "none");
      shen.declare("jvm.get", "A --> symbol --> number");
      shen.eval(
          "(define taxes {(list string) --> A --> (list number)} L Order -> (map (/. C (* (rate C) (jvm.get Order total))) L))");
      assertEquals(
          "[42]", shen.engine().call("taxes", List.of("AR"), Map.of("total", 2)).toString());
      assertEquals("type error", failure(shen, "(rate 1)").reason());
      assertEquals(
          "the result of rate must be a number, not \"none\"",
          failure(shen, "(rate \"UY\")").reason());
      KlScript script = shen.snapshot();
      assertEquals(
          "argument 1 of taxes must be a (list string), not [\"AR\" 1]",
          assertThrows(
                  IllegalArgumentException.class, () -> script.call("taxes", List.of("AR", 1), 0))
              .getMessage());
      assertThrows(
          IllegalArgumentException.class, () -> shen.define("g", "number number", all -> 0));
      assertThrows(IllegalArgumentException.class, () -> shen.declare("absent", "--> number"));
      assertEquals(3, assertThrows(Shen.Exit.class, () -> shen.eval("(+ 1 (exit 3))")).status());
      assertEquals(2, shen.eval("(+ 1 1)").asLong());
    }
  }

  @Test
  void anErrorNamesTheOperationAndEachDefinitionOnTheStack() throws IOException {
    Files.writeString(
        folder.resolve("lib.shen"),
        "\\* (define decoy *\\\n(package p [outer]\n(define inner X -> (+ X \"a\"))\n(define outer X -> [(inner X)]))");
    try (Shen shen = Shen.builder(ShenFolders.kernel()).engine(Kl.builder().root(folder)).boot()) {
      EvaluationException error = failure(shen, "(load \"lib.shen\")\n(hd (outer 1))");
      assertEquals(
          "lib.shen:3:1 [+, p.inner (lib.shen:3:1), outer (lib.shen:4:1), <top level> (main.shen:2:1)]",
          error.span() + " " + error.guestStack());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "“hi” ; curly quote",
        "(− 1 2) ; minus sign",
        "X → X ; write ->",
        "1\u00a02 ; no-break space"
      })
  void aPastedCharacterIsNamed(String pasted, String advice) throws IOException {
    String text = "\"“\" (define f \\\\ →\n " + pasted + ")";
    Files.writeString(folder.resolve("pasted.shen"), text);
    try (Shen shen = typed(Kl.builder())) {
      for (String way : List.of(text, "(load \"pasted.shen\")")) {
        SyntaxException error = assertThrows(SyntaxException.class, () -> shen.eval(way));
        assertTrue(error.span().line() == 2 && error.reason().contains(advice), error.getMessage());
      }
    }
  }

  @Test
  void theLibraryWaitsUntilItIsMentionedAndKeepsTheUsersSettings() {
    try (Shen shen =
        Shen.builder(ShenFolders.kernel()).standardLibrary(true).typeChecking(true).boot()) {
      shen.eval("(datatype colour ___ red : colour;) (define id {colour --> colour} X -> X)");
      assertTrue(shen.engine().function("even?").isEmpty());
      assertEquals("[red]", shen.eval("(if (even? 2) [(id red)] [])").toString());
      assertEquals("type error", failure(shen, "(even? red)").reason());
    }
  }

  @Test
  void aProgramMayDefineANameOfTheLibraryButNotOfTheKernel() {
    try (Shen shen = Shen.builder(ShenFolders.kernel()).standardLibrary(true).boot()) {
      shen.eval("(define power X -> [X]) (define even? X Y -> Y) (systemf mine)");
      assertEquals("[[2] 4]", shen.eval("[(power 2) (even? 3 4)]").toString());
      for (String name : List.of("append", "mine")) {
        assertTrue(
            failure(shen, "(define " + name + " X -> X)").reason().startsWith(name + " is "));
      }
    }
  }

  @Test
  void thereIsAScriptEngine() throws Exception {
    ScriptEngine engine = new ScriptEngineManager().getEngineByExtension("shen");
    engine.put("fd4.kernel", folder.resolve("absent"));
    assertThrows(ScriptException.class, () -> engine.eval("1"));
    engine.put("fd4.kernel", ShenFolders.kernel());
    engine.put("base", 40);
    StringWriter output = new StringWriter();
    engine.getContext().setWriter(output);
    engine.eval("(set answer (+ (value base) 2)) (tc +)");
    engine.eval(
        "(define half {number --> number} X -> (/ X 2))"
            + engine.getFactory().getOutputStatement("\"c#1;"));
    assertEquals(
        List.of(42L, 4L, "\"c#1;\n"),
        List.of(
            engine.get("answer"),
            ((Invocable) engine).invokeFunction("half", 8),
            output.toString()));
    assertThrows(
        NoSuchMethodException.class, () -> ((Invocable) engine).invokeFunction("half", "8"));
    assertNull(engine.get("*property-vector*"));
  }
}
