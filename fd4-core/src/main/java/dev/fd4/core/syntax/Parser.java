package dev.fd4.core.syntax;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.syntax.Token.Kind;
import dev.fd4.core.term.Term;
import dev.fd4.core.walk.Nesting;
import dev.fd4.core.walk.Nesting.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the recursive-descent parsers share: one token of lookahead, the grammar of types, the
 * nesting limit and the wording of errors.
 */
public abstract class Parser {
  private final Lexicon lexicon;
  private final Lexer lexer;
  protected final Nesting nesting;
  private Token token;
  private Span previous;

  protected Parser(Source source, Lexicon lexicon, Nesting nesting) {
    this.lexicon = lexicon;
    this.lexer = new Lexer(source, lexicon, 0);
    this.nesting = nesting;
    this.token = lexer.next();
    this.previous = token.span();
  }

  /** Parses the whole source. */
  public abstract List<Phrase> program();

  /** Parses an expression, as far right as it reaches. */
  protected abstract Expr expression();

  /** Parses a type that has no arrow and no parentheses. */
  protected abstract TypeExpr baseType();

  public final TypeExpr wholeType() {
    TypeExpr type = type();
    expectEnd("'->'");
    return type;
  }

  public final boolean isName(String text) {
    return at(Kind.NAME) && token.text().equals(text);
  }

  // type ::= (base | '(' type ')') ['->' type]
  protected final TypeExpr type() {
    List<TypeExpr> parts = new ArrayList<>();
    do {
      checkChain(parts.size());
      if (at("(")) {
        Token open = open(Form.BRACKET);
        parts.add(type());
        closeBracket(")", open);
      } else {
        parts.add(baseType());
      }
    } while (accept("->"));
    TypeExpr type = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      type = new TypeExpr.Arrow(parts.get(i), type, from(parts.get(i).span()));
    }
    return type;
  }

  // '(' expr ')'
  protected final Expr parenthesised() {
    Token bracket = open(Form.BRACKET);
    Expr expr = expression();
    closeBracket(")", bracket);
    return expr;
  }

  // ('if' | 'ifz') expr 'then' expr 'else' expr [terminator]
  protected final Expr conditional(Term.Test test, @Nullable String terminator) {
    Token keyword = open(Form.KEYWORD);
    Expr condition = expression();
    resume("then", keyword);
    Expr then = expression();
    resume("else", keyword);
    Expr otherwise = expression();
    if (terminator != null) {
      resume(terminator, keyword);
    }
    return new Expr.If(test, condition, then, otherwise, close(keyword));
  }

  /** Takes the next token as the name of a type. */
  protected final TypeExpr namedType() {
    Token name = advance();
    return new TypeExpr.Named(name.text(), name.span());
  }

  /** Takes the next token, a number or a name, as an expression. */
  protected final Expr numberOrName() {
    Token word = advance();
    return word.kind() == Kind.NUMBER
        ? new Expr.Literal(Long.parseLong(word.text()), word.span())
        : new Expr.Name(word.text(), word.span());
  }

  /** Returns the next token without taking it. */
  protected final Token peek() {
    return token;
  }

  protected final Token advance() {
    Token taken = token;
    if (taken.kind() != Kind.END) {
      previous = taken.span();
      token = lexer.next();
    }
    return taken;
  }

  protected final boolean at(String reserved) {
    return token.is(reserved);
  }

  protected final boolean at(Kind kind) {
    return token.kind() == kind;
  }

  /** Returns whether an operand comes next: a name, a number, or one of {@code openers}. */
  protected final boolean atOperand(Set<String> openers) {
    // Bad text counts too, so that it is reported in place of whatever was expected after it.
    return at(Kind.NAME)
        || at(Kind.NUMBER)
        || at(Kind.ERROR)
        || (at(Kind.RESERVED) && openers.contains(token.text()));
  }

  protected final boolean accept(String reserved) {
    boolean present = at(reserved);
    if (present) {
      advance();
    }
    return present;
  }

  /** Takes a keyword or symbol; {@code expected} lists all that could stand here. */
  protected final void expect(String reserved, String expected) {
    if (!accept(reserved)) {
      throw expected(expected);
    }
  }

  /** Takes a name, which {@code role} describes. */
  protected final Token name(String role) {
    if (at(Kind.NAME)) {
      return advance();
    }
    boolean keyword = at(Kind.RESERVED) && Character.isLetter(token.text().charAt(0));
    throw keyword ? expected(role, ", which is a keyword", Span.NONE) : expected(role);
  }

  /** Requires the end of the source; {@code alternative} is what else could stand here. */
  protected final void expectEnd(String alternative) {
    if (!at(Kind.END)) {
      throw at(")")
          ? new SyntaxException("this ')' closes nothing", token.span())
          : expected(alternative + " or the end of the input");
    }
  }

  /** Requires that {@code expr}, just parsed, be the whole source. */
  protected final Phrase wholeExpression(Expr expr) {
    expectEnd("an operator");
    return new Phrase.Expression(expr);
  }

  /** Takes the token that opens a construct, one level further down. */
  protected final Token open(Form form) {
    nesting.enter(form, token.span());
    return advance();
  }

  /** Takes the keyword or symbol that must follow in the construct that {@code open} began. */
  protected final void resume(String reserved, Token open) {
    if (!accept(reserved)) {
      String what = "'" + reserved + "' for the '" + open.text() + "'";
      String where = " at " + open.span().line() + ":" + open.span().column();
      String hint = KeywordHints.hint(lexicon, token.span(), open.span(), reserved);
      throw expected(what + where, hint, open.span());
    }
  }

  protected final void closeBracket(String bracket, Token open) {
    resume(bracket, open);
    nesting.exit(Form.BRACKET);
  }

  /** Ends the construct that a keyword opened, and returns its span. */
  protected final Span close(Token keyword) {
    nesting.exit(Form.KEYWORD);
    return from(keyword.span());
  }

  /** Holds a run of operators, arguments, parameters or arrows to the nesting limit. */
  protected final void checkChain(int links) {
    if (links > Nesting.LIMIT) {
      throw Nesting.tooDeep(token.span());
    }
  }

  /** Returns the span from the start of {@code first} to the end of the last token taken. */
  protected final Span from(Span first) {
    return first.to(previous);
  }

  /** Returns the error for a next token that is not {@code what} the grammar needs. */
  protected final SyntaxException expected(String what) {
    return expected(what, KeywordHints.hint(lexicon, token.span(), Span.NONE, ""), Span.NONE);
  }

  private SyntaxException expected(String what, String remark, Span opening) {
    String advice = advice();
    String reason =
        at(Kind.ERROR)
            ? token.text() + advice
            : "expected "
                + what
                + ", found "
                + token.description()
                + (advice.isEmpty() ? remark : advice);
    SyntaxException error =
        new SyntaxException(reason, token.span(), at(Kind.ERROR) ? Span.NONE : opening, List.of());
    return at(Kind.END) || (at(Kind.ERROR) && token.text().equals(Lexer.UNCLOSED_COMMENT))
        ? error.unfinished()
        : error;
  }

  /**
   * Returns the advice on the longest text that starts at this token, or one character before it.
   */
  private String advice() {
    Span at = token.span();
    return lexicon.advice().entrySet().stream()
        .filter(
            entry ->
                at.source().text().startsWith(entry.getKey(), at.start())
                    || (entry.getKey().length() > 1
                        && at.source().text().startsWith(entry.getKey(), at.start() - 1)))
        .max(Comparator.comparingInt(entry -> entry.getKey().length()))
        .map(entry -> "; " + entry.getValue())
        .orElse("");
  }
}
