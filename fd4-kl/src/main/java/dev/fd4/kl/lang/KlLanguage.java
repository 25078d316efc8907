package dev.fd4.kl.lang;

import dev.fd4.core.Language;
import dev.fd4.core.Source;
import dev.fd4.core.Span;
import dev.fd4.core.backend.Run;
import dev.fd4.core.host.Staged;
import dev.fd4.core.host.Storage;
import dev.fd4.core.term.Term;
import dev.fd4.core.values.Nil;
import dev.fd4.kl.runtime.Environment;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The KLambda front end. Thread-safe. */
public final class KlLanguage implements Language, Staged, Storage.Portable {
  private final @Nullable Consumer<Run> grants;

  /** Makes the language whose programs reach nothing outside their run. */
  public KlLanguage() {
    this.grants = null;
  }

  /** Makes a language that applies {@code grants} to each run that it prepares. */
  public KlLanguage(Consumer<Run> grants) {
    this.grants = grants;
  }

  @Override
  public String name() {
    return "kl";
  }

  @Override
  public List<String> extensions() {
    return List.of("kl");
  }

  /** Lowers the forms in order, after their {@link Prologue}. */
  @Override
  public Term compile(Source source) {
    List<Term> forms = forms(source, null);
    if (forms.size() <= 1) {
      return forms.isEmpty() ? new Term.Const(Nil.NIL, Span.NONE) : forms.get(0);
    }
    return new Term.Seq(Prologue.before(forms), new Span(source, 0, source.text().length()));
  }

  @Override
  public int definitions(List<Term> terms) {
    int count = 0;
    while (count < terms.size()
        && (Prologue.includes(terms.get(count))
            || (terms.get(count) instanceof Term.Define define
                && define.value() instanceof Term.Lam))) {
      count++;
    }
    return count;
  }

  /** Returns what is legal in a source but looks like a slip. */
  public static List<String> warnings(Source source) {
    List<String> warnings = new ArrayList<>();
    forms(source, warnings::add);
    return warnings;
  }

  @Override
  public Serializable portable() throws NotSerializableException {
    return grants instanceof Storage.Portable portable ? portable.portable() : name();
  }

  /** KLambda has no types, so this checks the syntax and gives each function's arity. */
  @Override
  public List<String> check(Source source) {
    List<String> lines = new ArrayList<>();
    for (Term form : forms(source, null)) {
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
    if (grants != null) {
      grants.accept(run);
    }
  }

  @Override
  public void finish(Run run) {
    Environment environment = Environment.ifUsed(run);
    if (environment != null) {
      environment.close(run);
    }
  }

  private static List<Term> forms(Source source, @Nullable Consumer<String> warnings) {
    List<Term> forms = new ArrayList<>();
    for (Reader reader = new Reader(source, true); reader.hasNext(); ) {
      int start = reader.offset();
      Object expression = reader.next();
      forms.add(Lowering.lower(expression, new Span(source, start, reader.offset()), warnings));
    }
    return forms;
  }
}
