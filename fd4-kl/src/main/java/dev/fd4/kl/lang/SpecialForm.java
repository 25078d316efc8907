package dev.fd4.kl.lang;

import dev.fd4.core.Span;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.term.Symbol;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The forms that do not simply evaluate their operands, each with its shape. */
enum SpecialForm {
  DEFUN("defun", "name (Parameter ...) body", 3, 3),
  LAMBDA("lambda", "Parameter body", 2, 2),
  LET("let", "Variable value body", 3, 3),
  FREEZE("freeze", "body", 1, 1),
  IF("if", "test then else", 3, 3),
  AND("and", "first second", 2, 2),
  OR("or", "first second", 2, 2),
  COND("cond", "(test result) ...", 0, Integer.MAX_VALUE),
  TRAP_ERROR("trap-error", "body handler", 2, 2),
  TYPE("type", "expression type", 2, 2),
  DO("do", "first ... last", 2, Integer.MAX_VALUE);

  private static final Map<Symbol, SpecialForm> BY_KEYWORD = new HashMap<>();

  static {
    for (SpecialForm special : values()) {
      BY_KEYWORD.put(Symbol.of(special.keyword), special);
    }
  }

  private final String keyword;
  private final String shape;
  private final int fewest;
  private final int most;

  SpecialForm(String keyword, String shape, int fewest, int most) {
    this.keyword = keyword;
    this.shape = shape;
    this.fewest = fewest;
    this.most = most;
  }

  static @Nullable SpecialForm named(@Nullable Symbol keyword) {
    return BY_KEYWORD.get(keyword);
  }

  /** Returns null for an application, which {@code if}, {@code and} and {@code or} may be. */
  static @Nullable SpecialForm of(Form form) {
    SpecialForm special = named(form.operator());
    if (special == IF || special == AND || special == OR) {
      return form.size() > special.fewest ? special : null;
    }
    return special;
  }

  String keyword() {
    return keyword;
  }

  /** Checks the number of operands. */
  void check(Form form) {
    if (form.size() - 1 < fewest || form.size() - 1 > most) {
      throw malformed(form.span());
    }
  }

  SyntaxException malformed(Span span) {
    return new SyntaxException(
        "malformed " + keyword + ": expected (" + keyword + " " + shape + ")", span);
  }
}
