package dev.fd4.simpl.lang;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Lexicon;
import dev.fd4.core.syntax.Parser;
import dev.fd4.core.syntax.Phrase;
import dev.fd4.core.syntax.Token;
import dev.fd4.core.syntax.Token.Kind;
import dev.fd4.core.syntax.TypeExpr;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitives;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of simPL. */
final class SimplParser extends Parser {
  private static final String COMPARISONS =
      "the only comparisons are <, > and =, and \\ negates one";
  private static final Lexicon LEXICON =
      new Lexicon(
          Set.of("true", "false", "if", "then", "else", "end", "fun", "recfun", "let", "in"),
          List.of(
              "(", ")", "{", "}", "->", "+", "-", "*", "/", "=", "<", ">", "&", "|", "~", "\\",
              "..."),
          Set.of(),
          Map.of("lambda", "fun", "fn", "fun", "rec", "recfun", "fix", "recfun", "and", "&"),
          Map.of(
              "<=",
              COMPARISONS,
              ">=",
              COMPARISONS,
              "!=",
              COMPARISONS,
              "==",
              COMPARISONS,
              "<>",
              COMPARISONS,
              "&&",
              "the connectives are &, | and \\",
              "||",
              "the connectives are &, | and \\",
              ",",
              "arguments follow a function with spaces between them, as in (add 1 2)"));

  private static final Set<String> OPERAND_STARTS =
      Set.of("(", "~", "\\", "true", "false", "if", "fun", "recfun", "let");

  SimplParser(Source source, Nesting nesting) {
    super(source, LEXICON, nesting);
  }

  @Override
  public List<Phrase> program() {
    return List.of(wholeExpression(expression()));
  }

  @Override
  protected TypeExpr baseType() {
    if (!at(Kind.NAME)) {
      throw expected("a type");
    }
    return namedType();
  }

  // expr ::= operand operand*
  @Override
  protected Expr expression() {
    Span start = peek().span();
    Expr function = operand(Operator.LOOSEST);
    List<Expr> arguments = new ArrayList<>();
    while (atOperand(OPERAND_STARTS)) {
      checkChain(arguments.size() + 1);
      arguments.add(operand(Operator.LOOSEST));
    }
    return arguments.isEmpty() ? function : new Expr.Apply(function, arguments, from(start));
  }

  // operand ::= unary (OP unary)*, by precedence climbing
  private Expr operand(int least) {
    Span start = peek().span();
    Expr left = unary();
    for (int links = 1; ; links++) {
      Operator operator = operator();
      if (operator == null || operator.precedence() < least) {
        return left;
      }
      checkChain(links);
      advance();
      Expr right = operand(operator.precedence() + 1);
      left = new Expr.Operation(operator.primitive(), List.of(left, right), from(start));
    }
  }

  private @Nullable Operator operator() {
    for (Operator operator : Operator.ALL) {
      if (at(operator.primitive().name())) {
        return operator;
      }
    }
    return null;
  }

  // unary ::= ('~' | '\') unary | INT | ID | 'true' | 'false' | '(' expr ')' | block
  private Expr unary() {
    if (at(Kind.NAME) || at(Kind.NUMBER)) {
      return numberOrName();
    }
    if (at("true") || at("false")) {
      return new Expr.Literal(at("true"), advance().span());
    }
    if (at("(")) {
      return parenthesised();
    }
    if (at("~") || at("\\")) {
      Token sign = open(Form.KEYWORD);
      Primitive negation = sign.is("~") ? Primitives.NEGATE : Primitives.NOT;
      return new Expr.Operation(negation, List.of(unary()), close(sign));
    }
    if (at("if")) {
      return conditional(Term.Test.TRUE, "end");
    }
    if (at("fun") || at("recfun")) {
      return function();
    }
    if (at("let")) {
      return let();
    }
    throw expected(at("-") ? "an expression (a negative number is written ~1)" : "an expression");
  }

  // ('fun' | 'recfun' ID) [ann] ID+ '->' expr 'end'
  private Expr function() {
    Token keyword = open(Form.KEYWORD);
    boolean recursive = keyword.is("recfun");
    String name = recursive ? name("the function's name").text() : "";
    TypeExpr signature = annotation();
    List<Binder> parameters = new ArrayList<>();
    do {
      checkChain(parameters.size() + 1);
      Token parameter = name("a parameter");
      parameters.add(new Binder(parameter.text(), null, parameter.span()));
    } while (at(Kind.NAME));
    expect("->", "a parameter or '->'");
    Expr body = body(keyword);
    return new Expr.Function(name, recursive, signature, parameters, null, body, close(keyword));
  }

  // 'let' [ann] ID '=' expr (ann ID '=' expr)* 'in' [ann] expr 'end'
  private Expr let() {
    Token keyword = open(Form.KEYWORD);
    List<Phrase.Binding> bindings = new ArrayList<>();
    do {
      TypeExpr type = annotation();
      Token name = name("a name to define");
      expect("=", "'='");
      Binder binder = new Binder(name.text(), type, name.span());
      bindings.add(new Phrase.Binding(binder, named(expression(), name.text()), from(name.span())));
    } while (at("{"));
    resume("in", keyword);
    return new Expr.Let(bindings, annotation(), body(keyword), close(keyword));
  }

  private Expr body(Token keyword) {
    Expr body = expression();
    resume("end", keyword);
    return body;
  }

  // ann ::= '{' (type | '...') '}'

  private @Nullable TypeExpr annotation() {
    if (!at("{")) {
      return null;
    }
    Token brace = advance();
    TypeExpr type = accept("...") ? null : type();
    resume("}", brace);
    return type;
  }

  /** Tells a function what it is bound to, for the sake of messages. */
  private static Expr named(Expr value, String name) {
    return value instanceof Expr.Function f && !f.recursive()
        ? new Expr.Function(name, false, f.signature(), f.parameters(), null, f.body(), f.span())
        : value;
  }
}
