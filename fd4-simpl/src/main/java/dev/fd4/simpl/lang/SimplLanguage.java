package dev.fd4.simpl.lang;

import dev.fd4.core.Source;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.walk.Nesting;
import java.util.List;

/** simPL: one typed expression over integers and booleans, with n-ary functions. Thread-safe. */
public final class SimplLanguage extends TypedLanguage {
  public SimplLanguage() {
    super(new Dialect("int", "bool", List.of("true", "false"), false));
  }

  @Override
  public String name() {
    return "simpl";
  }

  @Override
  public List<String> extensions() {
    return List.of("spl", "simpl");
  }

  @Override
  public boolean printsValue() {
    return true;
  }

  @Override
  public boolean hasNegativeNumbers() {
    return true;
  }

  @Override
  public String print(Term term) {
    return SimplPrinter.print(term);
  }

  @Override
  protected Parser parser(Source source, Nesting nesting) {
    return new SimplParser(source, nesting);
  }
}
