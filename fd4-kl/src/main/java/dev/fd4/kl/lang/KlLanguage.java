package dev.fd4.kl.lang;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Primitive.Effect;
import dev.fd4.core.term.Symbol;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.kl.runtime.Environment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The KLambda front end. Thread-safe. */
public final class KlLanguage implements Language {
  private final List<Consumer<Run>> grants;

  /** Makes the language whose programs reach nothing outside their run. */
  public KlLanguage() {
    this(List.of());
  }

  /** Makes a language that applies {@code grants} to each run that it prepares. */
  public KlLanguage(List<Consumer<Run>> grants) {
    this.grants = List.copyOf(grants);
  }

  @Override
  public String name() {
    return "kl";
  }

  @Override
  public List<String> extensions() {
    return List.of("kl");
  }

  /**
   * Lowers the forms in order, after a prologue that installs each {@code defun} whose name has no
   * definition. Those that come before any other form need no such help.
   */
  @Override
  public Term compile(Source source) {
    List<Term> forms = forms(source);
    if (forms.size() <= 1) {
      return forms.isEmpty() ? new Term.Const(Nil.NIL, Span.NONE) : forms.get(0);
    }
    List<Term> terms = new ArrayList<>();
    Set<Symbol> seen = new HashSet<>();
    boolean leading = true;
    for (Term form : forms) {
      if (!(form instanceof Term.Define define)) {
        leading = false;
      } else if (seen.add(define.name()) && !leading) {
        terms.add(Prologue.unlessDefined(define));
      }
    }
    terms.addAll(forms);
    return new Term.Seq(terms, new Span(source, 0, source.text().length()));
  }

  /** KLambda has no types, so this checks the syntax and gives each function's arity. */
  @Override
  public List<String> check(Source source) {
    List<String> lines = new ArrayList<>();
    for (Term form : forms(source)) {
      if (form instanceof Term.Define define && define.value() instanceof Term.Lam function) {
        int arity = function.arity();
        lines.add(
            define.name() + " : function of " + arity + " argument" + (arity == 1 ? "" : "s"));
      }
    }
    return lines;
  }

  @Override
  public void prepare(Run run) {
    Builtins.install(run);
    Environment.of(run).predefine();
    for (Consumer<Run> grant : grants) {
      grant.accept(run);
    }
  }

  @Override
  public void finish(Run run) {
    Environment.of(run).close(run);
  }

  private static List<Term> forms(Source source) {
    List<Term> forms = new ArrayList<>();
    for (Reader reader = new Reader(source, true); reader.hasNext(); ) {
      int start = reader.offset();
      Object expression = reader.next();
      forms.add(Lowering.lower(expression, new Span(source, start, reader.offset())));
    }
    return forms;
  }

  /** Apart from the language, which every start of the command line loads. */
  private static final class Prologue {
    private static final Primitive IS_DEFINED =
        Primitive.unary(
            "defined?", Effect.ANY, (run, name) -> run.globals().isDefined((Symbol) name));

    static Term unlessDefined(Term.Define define) {
      Term name = new Term.Const(define.name(), define.span());
      Term test = new Term.Prim(IS_DEFINED, List.of(name), define.span());
      return new Term.If(Term.Test.TRUE, test, name, define, define.span());
    }
  }
}
