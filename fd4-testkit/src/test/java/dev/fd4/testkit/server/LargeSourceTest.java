package dev.fd4.testkit.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.Fd4;
import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.LimitExceededException.Limit;
import dev.fd4.core.Program;
import dev.fd4.core.ProgramBuilder;
import dev.fd4.core.backend.Backend;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Deep and long sources, compiled and run on a thread with a 256 KB stack. */
@Tag("soak")
class LargeSourceTest {
  /** A way to nest: {@code open} and {@code close} are repeated around {@code core}. */
  record Form(String language, String head, String open, String core, String close, String value) {
    String nested(int levels) {
      return head + open.repeat(levels) + core + close.repeat(levels);
    }

    ProgramBuilder builder() {
      return Program.builder(Language.named(language));
    }
  }

  static List<Form> forms() {
    String function = "<function>";
    return List.of(
        new Form("fd4", "", "(", "1", ")", "1"),
        new Form("fd4", "", "1 + (", "0", ")", "9000"),
        new Form("fd4", "let f x = x + 1 in ", "f (", "0", ")", "9000"),
        new Form("fd4", "let x = 0 in ", "let x = x + 1 in ", "x", "", "9000"),
        new Form("fd4", "", "let x = ", "0", " in x + 1", "9000"),
        new Form("fd4", "", "ifz 1 then 0 else ", "7", "", "7"),
        new Form("fd4", "", "ifz 0 then ", "7", " else 0", "7"),
        new Form("fd4", "", "ifz ", "0", " then 0 else 1", "0"),
        new Form("fd4", "", "fun x -> ", "x", "", function),
        new Form("fd4", "", "fix f x -> ", "x", "", function),
        new Form("fd4", "", "print (", "7", ")", "7"),
        new Form("fd4", "let x = 7\ntype T = ", "(", "Nat", ")", "7"),
        new Form("fd4", "let x = 7\ntype T = ", "Nat -> ", "Nat", "", "7"),
        new Form("simpl", "", "(", "1", ")", "1"),
        new Form("simpl", "", "1 + (", "0", ")", "9000"),
        new Form("simpl", "", "~", "1", "", "1"),
        new Form("simpl", "", "\\", "true", "", "true"),
        new Form("simpl", "", "let x = 1 in ", "x", " end", "1"),
        new Form("simpl", "", "let x = ", "0", " in x + 1 end", "9000"),
        new Form("simpl", "", "if false then 0 else ", "7", " end", "7"),
        new Form("simpl", "", "fun x -> ", "x", " end", function),
        new Form("simpl", "", "recfun f x -> ", "x", " end", function),
        new Form("lam", "", "(", "True", ")", "True"),
        new Form("lam", "", "1 + (", "0", ")", "9000"),
        new Form("lam", "", "(\\x. x) (", "True", ")", "True"),
        new Form("lam", "", "if False then False else ", "True", "", "True"),
        new Form("lam", "", "\\x. ", "x", "", function),
        new Form("kl", "", "(+ 1 ", "0", ")", "9000"),
        new Form("kl", "(defun f (X) (+ X 1))", "(f ", "0", ")", "9000"),
        new Form("kl", "", "(let X 1 ", "X", ")", "1"),
        new Form("kl", "", "(if false 0 ", "7", ")", "7"),
        new Form("kl", "", "(and true ", "true", ")", "true"),
        new Form("kl", "", "(do 0 ", "7", ")", "7"),
        new Form("kl", "", "(trap-error ", "7", " (lambda E 0))", "7"),
        new Form("kl", "", "(lambda X ", "X", ")", function),
        new Form("kl", "", "(freeze ", "1", ")", function));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void nineThousandLevelsRun(Form form) throws Exception {
    String source = form.nested(9000);
    for (String backend : List.of("auto", "jvm")) {
      ProgramBuilder builder = form.builder().backend(backend);
      assertEquals(
          form.value(), SmallStack.call(() -> builder.compile(source).run().value().toString()));
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMillionLevelsAreRefusedWithAPosition(Form form) throws Exception {
    String source = form.nested(1_000_000);
    LimitExceededException refusal =
        SmallStack.call(
            () -> assertThrows(LimitExceededException.class, () -> form.builder().compile(source)));
    assertEquals(Limit.NESTING, refusal.limit());
    assertTrue(refusal.span().isKnown());
  }

  @ParameterizedTest
  @MethodSource("dev.fd4.core.backend.Backend#all")
  void everyBackEndRunsADeepProgram(Backend backend) throws Exception {
    String source = "1 + (".repeat(9000) + "0" + ")".repeat(9000);
    ProgramBuilder builder = Fd4.builder().backend(backend);
    assertEquals(9000, SmallStack.call(() -> builder.compile(source).run().value().asLong()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reference", "macchina", "jvm", "auto"})
  void aHundredThousandDeclarationsRun(String backend) throws Exception {
    StringBuilder source = new StringBuilder("let one = 1\nlet x = 0\n");
    for (int i = 0; i < 1000; i++) {
      source.append("let next n = n + one\n").append("let x = next x\n".repeat(99));
    }
    ProgramBuilder builder = Fd4.builder().backend(backend);
    assertEquals(
        99_000, SmallStack.call(() -> builder.compile(source.toString()).run().value().asLong()));
  }
}
