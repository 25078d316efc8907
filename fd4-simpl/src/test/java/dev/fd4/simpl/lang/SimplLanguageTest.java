package dev.fd4.simpl.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fd4.core.Source;
import dev.fd4.core.term.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimplLanguageTest {
  private final SimplLanguage simpl = new SimplLanguage();

  @Test
  void functionsAndApplicationsKeepTheirArity() {
    assertEquals(
        "(app (fix/2 (app #2 (- #1 1) (* #0 #1))) 3 1)",
        compile("recfun f n acc -> f n-1 acc*n end 3 1").toString());
  }

  @Test
  void oneBindingIsALetAndSeveralAreACall() {
    assertEquals("(let 1 #0)", compile("let x = 1 in x end").toString());
    assertEquals("(app (lam/2 #1) 1 2)", compile("let x = 1 {int} y = 2 in x end").toString());
  }

  @Test
  void checkGivesThePrincipalType() {
    assertEquals(
        List.of("(int -> ?1) -> bool -> ?1"),
        simpl.check(source("fun f b -> if b then f 1 else f 2 end end")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 - (2 - 3) - 4 * (5 + ~6) / ~(7 * 8)",
        "\\(true | false) & (1 < 2 | 3 = 4) | \\\\true",
        "(fun a b -> a end 1) ~2",
        "let f = recfun go n -> if n > 0 then go (n - 1) else n end end in (f 1) + 2 end",
      })
  void printsWhatItRead(String text) {
    assertEquals(text, SimplPrinter.print(compile(text)));
  }

  private Term compile(String text) {
    return simpl.compile(source(text));
  }

  private static Source source(String text) {
    return Source.of("test.spl", text);
  }
}
