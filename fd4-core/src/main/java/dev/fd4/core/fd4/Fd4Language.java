package dev.fd4.core.fd4;

import dev.fd4.core.Source;
import dev.fd4.core.inference.Elaboration;
import dev.fd4.core.inference.Typing;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.walk.DeepStack;
import dev.fd4.core.walk.Nesting;
import java.util.List;

/** FD4: typed, curried functions over the naturals. Thread-safe. */
public final class Fd4Language extends TypedLanguage {
  private static final Dialect DIALECT = new Dialect("Nat", null, List.of(), true);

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

  /**
   * Checks a program and writes it back with a type on every binder and its sugar restored. The
   * text is a program with the same behaviour; a type that nothing decides is written as Nat.
   */
  public String typecheck(Source source) {
    List<Phrase> program = parse(source);
    Typing typing = typing(program, new Scope());
    return Fd4Printer.print(program, () -> new Elaboration(typing, integerType()));
  }

  @Override
  public String print(Term term) {
    return Fd4Printer.print(term);
  }

  @Override
  protected Parser parser(Source source, Nesting nesting) {
    return new Fd4Parser(source, nesting);
  }

  /**
   * Checks that a source keeps to what the course's compiler takes.
   *
   * @throws SyntaxException at the first thing that it would refuse
   */
  public void checkStrictly(Source source) {
    List<Phrase> program = parse(source);
    DeepStack.run(Nesting.LIMIT, () -> Strictness.check(source, program));
  }
}
