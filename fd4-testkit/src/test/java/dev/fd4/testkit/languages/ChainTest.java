package dev.fd4.testkit.languages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Language;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Source;
import dev.fd4.core.fd4.Fd4Language;
import dev.fd4.core.fd4.Fd4Printer;
import dev.fd4.core.term.Term;
import dev.fd4.secd.lam.LambdaBoolPrinter;
import dev.fd4.simpl.lang.SimplPrinter;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The typed front ends on long chains and on mixed nesting, with a 256 KB stack. */
class ChainTest {
  /** A program in which {@code left} and {@code right} are repeated around {@code core}. */
  record Shape(String language, String head, String left, String core, String right, String tail) {
    Source source(int levels) {
      return Source.of("deep", head + left.repeat(levels) + core + right.repeat(levels) + tail);
    }
  }

  static List<Shape> shapes() {
    return List.of(
        new Shape("fd4", "", "1 + ", "1", "", ""),
        new Shape("fd4", "(fun", " x", " -> x)", " 1", ""),
        new Shape("fd4", "let f (", " x", " : Nat) = x", "", ""),
        new Shape("fd4", "", "print ", "1", "", ""),
        new Shape("fd4", "let f (x : ", "Nat -> ", "Nat", "", ") = x"),
        new Shape("fd4", "let f (x : ", "(", "Nat", " -> Nat)", ") = x"),
        new Shape("fd4", "", "1 + (fun x -> ", "x", ") 1", ""),
        new Shape("fd4", "", "(let rec f (x : Nat) : Nat = ", "x", " in f 1)", ""),
        new Shape("simpl", "", "1 * ", "1", "", ""),
        new Shape("simpl", "fun", " x", " -> x end", " 1", ""),
        new Shape("simpl", "", "(if 0 < 1 + ", "1", " then 1 else 2 end)", ""),
        new Shape("lam", "", "1 * ", "1", "", ""),
        new Shape("lam", "(", "λx. ", "x)", " True", ""),
        new Shape("lam", "λf : ", "Bool → ", "Bool. f", " True", ""),
        new Shape("lam", "", "(λx. ", "x", ") True", ""));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void nineThousandLevelsAreCheckedAndPrinted(Shape shape) throws Exception {
    Language language = Language.named(shape.language());
    Source source = shape.source(9000);
    onSmallStack(
        () -> {
          Term term = language.compile(source);
          assertFalse(language.check(source).isEmpty());
          assertEquals(term, language.compile(Source.of("printed", print(language, term))));
          if (language instanceof Fd4Language fd4) {
            assertEquals(term, fd4.compile(Source.of("typed", fd4.typecheck(source))));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aMillionAreRefusedWithAPosition(Shape shape) {
    Runnable compile = () -> Language.named(shape.language()).compile(shape.source(1_000_000));
    Throwable failure = assertThrows(ExecutionException.class, () -> onSmallStack(compile));
    LimitExceededException e = assertInstanceOf(LimitExceededException.class, failure.getCause());
    assertEquals(LimitExceededException.Limit.NESTING, e.limit());
    assertTrue(e.span().isKnown());
  }

  private static String print(Language language, Term term) {
    return switch (language.name()) {
      case "fd4" -> Fd4Printer.print(term);
      case "simpl" -> SimplPrinter.print(term);
      default -> LambdaBoolPrinter.print(term);
    };
  }

  private static void onSmallStack(Runnable work) throws Exception {
    FutureTask<?> task = new FutureTask<>(work, null);
    new Thread(null, task, "small-stack", 256 << 10).start();
    task.get();
  }
}
