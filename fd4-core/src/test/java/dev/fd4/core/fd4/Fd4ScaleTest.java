package dev.fd4.core.fd4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Source;
import dev.fd4.core.TypeException;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Terms;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class Fd4ScaleTest {
  private final Fd4Language fd4 = new Fd4Language();

  @Test
  void aHundredThousandDeclarationsAreNotNesting() {
    Source source = program("let x0 = 0", 100_000, i -> "let x" + i + " = x" + (i - 1) + " + x0");
    Term term = fd4.compile(source);
    assertEquals(100_003, Terms.survey(term).height());
    assertEquals(source.text(), Fd4Printer.print(term));
  }

  @Test
  void longChainsOfSynonymsAndUnknownsResolve() {
    Source synonyms = program("type T0 = Nat", 20_000, i -> "type T" + i + " = T" + (i - 1));
    assertEquals("type T20000 = Nat", fd4.check(synonyms).get(20_000));
    Source calls = program("let f0 x = x", 20_000, i -> "let f" + i + " x = f" + (i - 1) + " x");
    assertEquals("f20000 : ?1 -> ?1", fd4.check(calls).get(20_000));
  }

  @Test
  void aMissingNameIsReportedOnceHoweverOftenItIsUsed() {
    Source source = program("", 20_000, i -> "let x" + i + " = missing");
    assertTrue(
        assertThrows(TypeException.class, () -> fd4.compile(source)).laterErrors().isEmpty());
  }

  @Test
  void typesThatDoubleAreRefused() {
    IntFunction<String> pair = i -> "let p" + i + " f = f p" + (i - 1) + " p" + (i - 1) + "\n";
    assertTooLarge(program("let p0 = 0", 200, pair));
    assertTooLarge(program("let p0 x = x", 200, pair));
    assertTooLarge(
        program("type T0 = Nat", 200, i -> "type T" + i + " = T" + (i - 1) + " -> T" + (i - 1)));
    String twins =
        program("let p0 = 0", 200, i -> pair.apply(i) + pair.apply(i).replace('p', 'q')).text();
    assertTooLarge(Source.of("a", "let q0 = 0\n" + twins + "let r = ifz 0 then p200 else q200"));
    assertTooLarge(Source.of("a", "let q0 = 0\n" + twins + "let r = p200 + 1"));
  }

  @Test
  void aListingOfManyHugeTypesIsRefused() {
    String wide = "T".repeat(10_000);
    Source source =
        program("type " + wide + " = Nat let x : " + wide + " = 0", 7_000, i -> "let x = x");
    assertThrows(LimitExceededException.class, () -> fd4.check(source));
  }

  private void assertTooLarge(Source source) {
    TypeException e = assertThrows(TypeException.class, () -> fd4.compile(source));
    assertEquals("type too large: the limit is 1000000 parts", e.reason());
    assertTrue(e.span().isKnown());
  }

  private static Source program(String first, int more, IntFunction<String> line) {
    StringBuilder text = new StringBuilder(first);
    for (int i = 1; i <= more; i++) {
      text.append('\n').append(line.apply(i));
    }
    return Source.of("big.fd4", text.toString());
  }
}
