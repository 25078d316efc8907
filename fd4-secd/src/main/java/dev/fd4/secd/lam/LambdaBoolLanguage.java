package dev.fd4.secd.lam;

import dev.fd4.core.Source;
import dev.fd4.core.syntax.Dialect;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.core.types.Judgement;
import dev.fd4.core.walk.Nesting;
import java.util.List;

/** λ-bool: the simply typed λ-calculus with booleans and naturals. Thread-safe. */
public final class LambdaBoolLanguage extends TypedLanguage {
  private static final Dialect DIALECT = new Dialect("Nat", "Bool", List.of("True", "False"), true);

  public LambdaBoolLanguage() {
    super(DIALECT);
  }

  @Override
  public String name() {
    return "lam";
  }

  @Override
  public List<String> extensions() {
    return List.of("lam");
  }

  @Override
  public boolean printsValue() {
    return true;
  }

  @Override
  public String show(Object value) {
    return value instanceof Boolean truth ? LambdaBoolPrinter.word(truth) : super.show(value);
  }

  @Override
  public List<String> check(Source source) {
    return List.of(infer(source).toString());
  }

  /** Returns the principal judgement of a term, which may be open. */
  public Judgement infer(Source source) {
    return principalJudgement(source, LambdaBoolPrinter::print);
  }

  /** Returns the equations of a term's inference and their steps, up to the first that fails. */
  public List<String> explain(Source source) {
    return derivation(source);
  }

  @Override
  public String print(Term term) {
    return LambdaBoolPrinter.print(term);
  }

  @Override
  protected Parser parser(Source source, Nesting nesting) {
    return new LambdaBoolParser(source, nesting);
  }

  /** Returns what algorithm W gives for each subterm. */
  public List<String> judgements(Source source) {
    return judgements(source, LambdaBoolPrinter::print);
  }
}
