package dev.fd4.cli.repl;

import static java.util.stream.Collectors.joining;

import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.core.EvaluationException;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.core.term.Symbol;
import dev.fd4.kl.Shen;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shen in the REPL. The kernel reads, checks and prints; the commands call its functions. */
public final class ShenEvaluator implements Evaluator {
  private static final Pattern DEFINITION =
      Pattern.compile(
          "(?m)^\\s*\\((def(ine|un|macro|prolog|cc)|datatype|synonyms|declare|package|set|load|tc)\\s");

  private static final Pattern TYPE_VARIABLE = Pattern.compile("\\bVar\\d+");

  private final Shen shen;
  private final Set<String> predefined;
  private final List<Consumer<ShenEvaluator>> definitions = new ArrayList<>();

  public ShenEvaluator(Shen shen) {
    this.shen = shen;
    this.predefined = Set.copyOf(names());
  }

  @Override
  public String name() {
    return "shen";
  }

  @Override
  public String prompt() {
    return shen.prompt();
  }

  @Override
  public boolean isUnfinished(String text) {
    return !Shen.isComplete(text) && !isAbandoned(text);
  }

  @Override
  public boolean isNamePart(char c) {
    return !Character.isWhitespace(c) && "()[]{}|\";".indexOf(c) < 0;
  }

  @Override
  public Collection<String> names() {
    return shen.engine().functionNames();
  }

  @Override
  public void evaluate(Source entry, Style style, Consumer<String> results) {
    if (isAbandoned(entry.text())) {
      throw new UsageException("read aborted");
    }
    try {
      shen.interact(entry.text());
    } catch (EvaluationException e) {
      // The kernel leaves its history commands by an error with no message.
      if (!e.reason().isEmpty()) {
        throw e;
      }
    }
    if (DEFINITION.matcher(entry.text()).find()) {
      definitions.add(later -> later.evaluate(entry, style, result -> {}));
    }
  }

  @Override
  public void load(Source file) {
    shen.eval(file);
    definitions.add(later -> later.load(file));
  }

  @Override
  public void redefine(Evaluator earlier) {
    ((ShenEvaluator) earlier).definitions.forEach(definition -> definition.accept(this));
  }

  @Override
  public List<String> browse() {
    return names().stream().filter(name -> !predefined.contains(name)).sorted().toList();
  }

  @Override
  public String type(Source expression) {
    String text = expression.text();
    Value form = read(names().contains(text) ? "(fn " + text + ")" : text);
    Value type = shen.engine().call("shen.typecheck", form, Symbol.of("A"));
    if (type.toJava().equals(false)) {
      throw new UsageException(text + " has no type");
    }
    Value pretty = shen.engine().call("shen.pretty-type", type);
    Value written = shen.engine().call("shen.app", pretty, "", Symbol.of("shen.r"));
    return text + " : " + withLetters(written.asString());
  }

  /** Renames the checker's numbered type variables A, B, and so on, as signatures have them. */
  private static String withLetters(String type) {
    List<String> variables =
        TYPE_VARIABLE.matcher(type).results().map(MatchResult::group).distinct().toList();
    return variables.size() > 26
        ? type
        : TYPE_VARIABLE
            .matcher(type)
            .replaceAll(variable -> Character.toString('A' + variables.indexOf(variable.group())));
  }

  @Override
  public String print(Source expression) {
    String text = expression.text();
    return klambda(shen.engine().call(names().contains(text) ? "ps" : "shen.shen->kl", read(text)));
  }

  private static String klambda(Value code) {
    return code.toJava() instanceof List
        ? code.asList().stream().map(ShenEvaluator::klambda).collect(joining(" ", "(", ")"))
        : code.toString();
  }

  /** Returns the first form of {@code text}, unevaluated. */
  private Value read(String text) {
    return shen.engine().call("head", shen.engine().call("read-from-string", text + "\n"));
  }

  @Override
  public String listing(Source expression, @Nullable String target) {
    Source klambda = Source.of(expression.name(), print(expression));
    return new SourceProgram(Catalog.language("kl"), klambda).listing(target);
  }

  @Override
  public String usualMachine() {
    throw noTrace();
  }

  @Override
  public Ending trace(Source expression, Observer observer) {
    throw noTrace();
  }

  private static UsageException noTrace() {
    return new UsageException(":trace is not for Shen; (track f) shows the calls of f");
  }

  @Override
  public void close() {
    shen.close();
  }

  /** A caret at the end of an entry, outside any string, gives it up. */
  private static boolean isAbandoned(String text) {
    return text.stripTrailing().endsWith("^")
        && text.chars().filter(c -> c == '"').count() % 2 == 0;
  }
}
