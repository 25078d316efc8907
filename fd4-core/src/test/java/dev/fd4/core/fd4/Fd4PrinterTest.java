package dev.fd4.core.fd4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Fd4PrinterTest {
  private final Fd4Language fd4 = new Fd4Language();

  @Test
  void theProjectsCorpusSurvivesPrinting() throws IOException {
    assertAllSurvive(Path.of("corpus", "fd4"));
  }

  @Test
  void anExternalCorpusSurvivesPrinting() throws IOException {
    String root = System.getenv("FD4_CORPUS");
    assumeTrue(root != null && Files.isDirectory(Path.of(root)), "FD4_CORPUS names no folder");
    assertAllSurvive(Path.of(root, "fd4"));
  }

  @Test
  void typecheckRestoresSugar() {
    assertTypechecks(
        """
        let add = fun (x : Nat) -> fun y -> x + y
        let down = fix down n -> fun (f : Nat -> Nat) -> ifz n then f n else down (n - 1) f
        let other = fix go n -> go n + 1
        let id x = x
        """,
        """
        let add (x y : Nat) : Nat = x + y
        let rec down (n : Nat) (f : Nat -> Nat) : Nat =
          ifz n then f n
          else down (n - 1) f
        let other : Nat -> Nat = fix (go : Nat -> Nat) (n : Nat) -> go n + 1
        let id (x : Nat) : Nat = x""");
  }

  @Test
  void typecheckUsesASynonymOnlyWhereItIsInScope() {
    assertTypechecks(
        """
        let id x = x
        type T = Nat
        let a : T = 1
        let b = id a
        type T = T -> T
        let c = a
        let f (n : Nat) : T = fun m -> n
        """,
        """
        let id (x : Nat) : Nat = x
        type T = Nat
        let a : T = 1
        let b : T = id a
        type T = T -> T
        let c : Nat = a
        let f (n : Nat) : T = fun (m : Nat) -> n""");
  }

  @Test
  void aHintIsChangedOnlyIfItWouldCaptureOrIsNoName() {
    Term outer = new Term.Var(1, "", Span.NONE);
    Term inner = new Term.Var(0, "", Span.NONE);
    assertEquals("fun x x -> x", Fd4Printer.print(lambda("x", lambda("x", inner))));
    assertEquals("fun x1 x -> x1", Fd4Printer.print(lambda("x", lambda("x", outer))));
    assertEquals("fun x y -> x", Fd4Printer.print(lambda("let", lambda("y", outer))));
    Term free = new Term.Var(1, "y", Span.NONE);
    assertEquals("fun y1 -> y", Fd4Printer.print(lambda("y", free)));
  }

  @Test
  void anyLabelSurvivesPrinting() {
    Term one = new Term.Const(1L, Span.NONE);
    Term term =
        new Term.Prim(
            Primitives.print("\0" + "1\"\\\r\n\u2028\uD800😀\177"), List.of(one), Span.NONE);
    assertEquals(term, compile(Fd4Printer.print(term)));
  }

  @Test
  void whatFd4LacksIsRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> Fd4Printer.print(new Term.Const(true, Span.NONE)));
  }

  private void assertTypechecks(String program, String expected) {
    assertEquals(expected, fd4.typecheck(Source.of("a", program)));
    assertEquals(compile(program), compile(expected));
  }

  private void assertAllSurvive(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().endsWith(".fd4")).toList();
    }
    assertFalse(files.isEmpty());
    for (Path file : files) {
      Source source = Source.read(file);
      Term term = fd4.compile(source);
      assertEquals(term, compile(Fd4Printer.print(term)), source.name());
      assertEquals(term, compile(fd4.typecheck(source)), source.name());
    }
  }

  private Term compile(String text) {
    return fd4.compile(Source.of("printed.fd4", text));
  }

  private static Term lambda(String hint, Term body) {
    return new Term.Lam("", List.of(hint), body, Span.NONE);
  }
}
