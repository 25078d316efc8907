package dev.fd4.core.fd4;

import dev.fd4.core.Source;
import dev.fd4.core.support.Nesting;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.syntax.TypedLanguage;
import java.util.List;

/** FD4: typed, curried functions over the naturals. Thread-safe. */
public final class Fd4Language extends TypedLanguage {
  static final Dialect DIALECT = new Dialect("Nat", null, List.of(), true);

  public Fd4Language() {
    super(DIALECT);
  }

  @Override
  public String name() {
    return "fd4";
  }

  @Override
  public List<String> extensions() {
    return List.of("fd4");
  }

  @Override
  protected Parser parser(Source source, Nesting nesting) {
    return new Fd4Parser(source, nesting);
  }
}
