package dev.fd4.secd.lam;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Lexicon;
import dev.fd4.core.syntax.Lexicon.Feature;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Token;
import dev.fd4.core.syntax.Token.Kind;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The grammar of λ-bool. An abstraction or a conditional reaches as far right as it can. */
final class LambdaBoolParser extends Parser {
  private static final Lexicon LEXICON =
      new Lexicon(
          Set.of("True", "False", "if", "then", "else"),
          List.of("(", ")", "λ", "\\", ".", ":", "->", "?", "+", "*"),
          Set.of(Feature.LINE_COMMENTS),
          Map.of("lambda", "λ", "fun", "λ", "fn", "λ"),
          Map.of(
              "-",
              "the only operators are + and *",
              "--",
              "a comment starts with #",
              ",",
              "arguments follow a function with spaces between them, as in f x y"));

  private static final Set<String> ATOM_STARTS = Set.of("(", "λ", "\\", "if", "True", "False");

  LambdaBoolParser(Source source, Nesting nesting) {
    super(source, LEXICON, nesting);
  }

  @Override
  public List<Phrase> program() {
    return List.of(wholeExpression(expression()));
  }

  // base ::= ID | '?' NATURAL
  @Override
  protected TypeExpr baseType() {
    Span start = peek().span();
    boolean unknown = accept("?");
    if (!at(unknown ? Kind.NUMBER : Kind.NAME)) {
      throw expected(unknown ? "the unknown's number" : "a type");
    }
    return unknown ? new TypeExpr.Named("?" + advance().text(), from(start)) : namedType();
  }

  // term ::= product ('+' product)*
  @Override
  protected Expr expression() {
    Span start = peek().span();
    Expr left = product();
    for (int links = 1; accept("+"); links++) {
      checkChain(links);
      left = new Expr.Operation(Primitives.ADD, List.of(left, product()), from(start));
    }
    return left;
  }

  // product ::= application ('*' application)*
  private Expr product() {
    Span start = peek().span();
    Expr left = application();
    for (int links = 1; accept("*"); links++) {
      checkChain(links);
      left = new Expr.Operation(Primitives.MULTIPLY, List.of(left, application()), from(start));
    }
    return left;
  }

  // application ::= atom+
  private Expr application() {
    Span start = peek().span();
    Expr function = atom();
    for (int links = 1; atOperand(ATOM_STARTS); links++) {
      checkChain(links);
      function = new Expr.Apply(function, List.of(atom()), from(start));
    }
    return function;
  }

  // atom ::= NATURAL | ID | 'True' | 'False' | '(' term ')' | abstraction | conditional
  private Expr atom() {
    if (at(Kind.NAME) || at(Kind.NUMBER)) {
      return numberOrName();
    }
    if (at("True") || at("False")) {
      return new Expr.Literal(at("True"), advance().span());
    }
    if (at("λ") || at("\\")) {
      return abstraction();
    }
    if (at("if")) {
      return conditional(Term.Test.TRUE, null);
    }
    if (!at("(")) {
      throw expected("a term");
    }
    return parenthesised();
  }

  // abstraction ::= ('λ' | '\') ID [':' type] '.' term
  private Expr abstraction() {
    Token lambda = open(Form.KEYWORD);
    Token name = name("a variable");
    TypeExpr type = accept(":") ? type() : null;
    expect(".", type == null ? "':' or '.'" : "'->' or '.'");
    Binder parameter = new Binder(name.text(), type, name.span());
    return Expr.Function.anonymous(List.of(parameter), expression(), close(lambda));
  }
}
