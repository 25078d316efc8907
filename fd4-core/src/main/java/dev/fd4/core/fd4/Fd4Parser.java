package dev.fd4.core.fd4;

import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.syntax.Binder;
import dev.fd4.core.syntax.Characters;
import dev.fd4.core.syntax.Expr;
import dev.fd4.core.syntax.Lexicon;
import dev.fd4.core.syntax.Lexicon.Feature;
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

/** The grammar of FD4. After an error it resumes at the next declaration. */
final class Fd4Parser extends Parser {
  private static final String ONLY_OPERATORS = "the only operators are + and -";
  private static final String NO_COMPARISON =
      "there are no comparisons: 'ifz a - b' tests whether a is at most b";
  private static final String COMMENTS = "a comment starts with #";
  static final Lexicon LEXICON =
      new Lexicon(
          Set.of("let", "rec", "in", "fun", "fix", "ifz", "then", "else", "print", "type", "Nat"),
          List.of("(", ")", ":", "=", "->", "+", "-", "."),
          Set.of(Feature.values()),
          Map.of("if", "ifz", "lambda", "fun", "fn", "fun", "letrec", "let rec", "def", "let"),
          Map.of(
              "*",
              ONLY_OPERATORS,
              "/",
              ONLY_OPERATORS,
              "%",
              ONLY_OPERATORS,
              "<",
              NO_COMPARISON,
              ">",
              NO_COMPARISON,
              "==",
              NO_COMPARISON,
              ",",
              "arguments follow a function with spaces between them, as in 'add 1 2'",
              "--",
              COMMENTS,
              "//",
              COMMENTS,
              "/*",
              COMMENTS));

  private static final Set<String> ATOM_STARTS = Set.of("(", "print");
  private static final int MAX_ERRORS = 10;

  private final List<Phrase> phrases = new ArrayList<>();
  private final List<SyntaxException> errors = new ArrayList<>();

  /** Whether the program has defined ℕ for itself. */
  private boolean ownsNaturals;

  Fd4Parser(Source source, Nesting nesting) {
    super(source, LEXICON, nesting);
  }

  // program ::= (decl | 'type' ID '=' type)* | expr
  @Override
  public List<Phrase> program() {
    while (!at(Kind.END) && errors.size() < MAX_ERRORS) {
      Token first = peek();
      try {
        phrases.add(phrase());
      } catch (SyntaxException e) {
        errors.add(e);
        skipDeclaration(first);
      }
    }
    if (!errors.isEmpty()) {
      SyntaxException first = errors.get(0);
      SyntaxException all =
          new SyntaxException(
              first.reason(), first.span(), first.opening(), errors.subList(1, errors.size()));
      throw first.isUnfinished() ? all.unfinished() : all;
    }
    return phrases;
  }

  private Phrase phrase() {
    Token first = peek();
    if (accept("type")) {
      Token name = name("a name for the type");
      ownsNaturals |= name.text().equals("ℕ");
      expect("=", "'='");
      return new Phrase.Synonym(name.text(), type(), from(first.span()));
    }
    if (!at("let")) {
      if (!phrases.isEmpty()) {
        expectEnd("'let', 'type'");
      }
      return wholeExpression(expression());
    }
    Phrase.Binding binding = binding(open(Form.KEYWORD));
    if (!at("in")) {
      close(first);
      return binding;
    }
    if (errors.isEmpty() && !phrases.isEmpty()) {
      throw new SyntaxException(
          "a declaration takes no 'in'; after other declarations, write 'let name = let ... in ...'",
          peek().span());
    }
    Expr let = letBody(binding, first);
    // After an error this may be a piece of the broken declaration, so nothing is asked of it.
    return errors.isEmpty() ? wholeExpression(let) : new Phrase.Expression(let);
  }

  /** Skips to a {@code let} or {@code type} that is indented no further than {@code first}. */
  private void skipDeclaration(Token first) {
    nesting.reset();
    if (peek().span().start() == first.span().start()) {
      advance();
    }
    int column = Math.max(0, indentation(first));
    while (!at(Kind.END)) {
      int indentation = at("let") || at("type") ? indentation(peek()) : -1;
      if (indentation >= 0 && indentation <= column) {
        return;
      }
      advance();
    }
  }

  /** Returns the number of blanks before a token, or -1 if it is not the first on its line. */
  private static int indentation(Token token) {
    String text = token.span().source().text();
    int start = token.span().start();
    for (int i = start; i > 0 && text.charAt(i - 1) != '\n'; i--) {
      if (!Characters.isBlank(text.charAt(i - 1))) {
        return -1;
      }
    }
    return token.span().column() - 1;
  }

  // binding ::= ['rec'] ID binder* [':' type] '=' expr | '(' ID binder* ':' type ')' '=' expr
  private Phrase.Binding binding(Token let) {
    boolean recursive = accept("rec");
    Token bracket = !recursive && at("(") ? open(Form.BRACKET) : null;
    Token name = name("a name to define");
    List<Binder> parameters = binders();
    TypeExpr type = accept(":") ? type() : null;
    if (bracket != null) {
      if (type == null) {
        throw expected("a parameter or ':'");
      }
      closeBracket(")", bracket);
    }
    expect("=", type == null ? "a parameter, ':' or '='" : "'='");
    Expr value = expression();
    Span span = from(name.span());
    if (!parameters.isEmpty()) {
      value = new Expr.Function(name.text(), recursive, null, parameters, type, value, span);
      type = null;
    } else if (recursive) {
      if (!(value instanceof Expr.Function fun) || fun.recursive()) {
        throw new SyntaxException(
            "only a function can be recursive: give '" + name.text() + "' a parameter",
            name.span());
      }
      value = new Expr.Function(name.text(), true, type, fun.parameters(), null, fun.body(), span);
      type = null;
    }
    return new Phrase.Binding(new Binder(name.text(), type, name.span()), value, from(let.span()));
  }

  // binder ::= '(' ID+ ':' type ')' | ID
  private List<Binder> binders() {
    List<Binder> binders = new ArrayList<>();
    while (at(Kind.NAME) || at("(")) {
      Token bracket = at("(") ? open(Form.BRACKET) : null;
      List<Token> names = new ArrayList<>();
      do {
        checkChain(binders.size() + names.size() + 1);
        names.add(name("a parameter"));
      } while (bracket != null && at(Kind.NAME));
      TypeExpr type = null;
      if (bracket != null) {
        expect(":", "':' and the parameter's type");
        type = type();
        closeBracket(")", bracket);
      }
      for (Token name : names) {
        binders.add(new Binder(name.text(), type, name.span()));
      }
    }
    return binders;
  }

  @Override
  protected TypeExpr baseType() {
    if (!at("Nat") && !at(Kind.NAME)) {
      throw expected("a type");
    }
    return isName("ℕ") && !ownsNaturals ? new TypeExpr.Named("Nat", advance().span()) : namedType();
  }

  // expr ::= term (('+' | '-') term)*
  @Override
  protected Expr expression() {
    Span start = peek().span();
    Expr left = term();
    for (int links = 1; at("+") || at("-"); links++) {
      checkChain(links);
      Primitive operator = advance().is("+") ? Primitives.ADD : Primitives.MONUS;
      left = new Expr.Operation(operator, List.of(left, term()), from(start));
    }
    return left;
  }

  // term ::= function | conditional | 'let' binding 'in' expr | atom+
  private Expr term() {
    if (at("fun") || at("fix")) {
      return function();
    }
    if (at("ifz")) {
      return conditional(Term.Test.ZERO, null);
    }
    if (at("let")) {
      Token let = open(Form.KEYWORD);
      return letBody(binding(let), let);
    }
    Span start = peek().span();
    Expr function = atom();
    for (int links = 1; atOperand(ATOM_STARTS); links++) {
      checkChain(links);
      function = new Expr.Apply(function, List.of(atom()), from(start));
    }
    if (at("fun") || at("fix") || at("ifz")) {
      throw new SyntaxException(
          "an argument that starts with '" + peek().text() + "' needs parentheses", peek().span());
    }
    return function;
  }

  // function ::= ('fun' | 'λ' | 'fix' binder) binder+ ('->' | '.') expr

  private Expr function() {
    Token keyword = open(Form.KEYWORD);
    boolean recursive = keyword.is("fix");
    List<Binder> binders = binders();
    if (!recursive && binders.size() == 1 && binders.get(0).type() == null && accept(":")) {
      // The notes write λx : ℕ. x too.
      binders.set(0, new Binder(binders.get(0).name(), type(), binders.get(0).span()));
    }
    if (binders.size() < (recursive ? 2 : 1)) {
      throw expected(recursive && binders.isEmpty() ? "the function's name" : "a parameter");
    }
    if (!accept(".")) {
      expect("->", "a parameter or '->'");
    }
    Expr body = expression();
    if (!recursive) {
      return Expr.Function.anonymous(binders, body, close(keyword));
    }
    Binder self = binders.remove(0);
    return new Expr.Function(self.name(), true, self.type(), binders, null, body, close(keyword));
  }

  private Expr letBody(Phrase.Binding binding, Token let) {
    resume("in", let);
    return new Expr.Let(List.of(binding), null, expression(), close(let));
  }

  // atom ::= NATURAL | ID | '(' expr ')' | 'print' [STRING] [atom]
  private Expr atom() {
    if (at(Kind.NAME) || at(Kind.NUMBER)) {
      return numberOrName();
    }
    if (at("(")) {
      return parenthesised();
    }
    if (!at("print")) {
      throw expected("an expression");
    }
    Token keyword = open(Form.KEYWORD);
    Primitive print = Primitives.print(at(Kind.STRING) ? advance().text() : "");
    if (atOperand(ATOM_STARTS)) {
      return new Expr.Operation(print, List.of(atom()), close(keyword));
    }
    Span span = close(keyword);
    Expr body = new Expr.Operation(print, List.of(new Expr.Name("n", span)), span);
    return Expr.Function.anonymous(List.of(new Binder("n", null, span)), body, span);
  }
}
