package dev.fd4.cli.repl;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.Output;
import dev.fd4.cli.io.Resources;
import dev.fd4.cli.io.Style;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.trace.TextTrace;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.LimitExceededException;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.runtime.Spelling;
import dev.fd4.kl.Shen;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The loop that reads, evaluates and prints, and its commands. No error ends it. */
public final class Repl {

  private static final String TO_LEAVE = "to leave, type :quit or Ctrl-D";

  /** What people type when they want a command. */
  private static final Map<String, String> WISHES =
      Map.of("help", "for the commands, type :help", "exit", TO_LEAVE, "quit", TO_LEAVE);

  private final Evaluator.Factory evaluators;
  private final Console console;
  private final Output out;
  private final Style style;
  private Backend backend;
  private Evaluator evaluator;
  private List<String> lastFiles = List.of();

  private Repl(Evaluator.Factory evaluators, Backend backend, Console console) {
    this.evaluators = evaluators;
    this.console = console;
    this.out = console.out();
    this.style = console.style(Console.Stream.OUT);
    this.backend = backend;
    this.evaluator = evaluators.open(backend, out);
  }

  /**
   * Loads {@code files}, then answers entries until they end or the user quits. Where nobody
   * watches, the exit code tells whether the files loaded.
   */
  public static ExitCode converse(
      Evaluator.Factory evaluators,
      Backend backend,
      List<String> files,
      Entries entries,
      Console console) {
    List<Source> sources = read(files, console);
    Repl repl = new Repl(evaluators, backend, console);
    try {
      if (entries.isTyped()) {
        repl.greet();
      }
      repl.lastFiles = files;
      ExitCode loading = repl.attempt(() -> repl.run(sources), entries);
      repl.loop(entries);
      return entries.isTyped() ? ExitCode.SUCCESS : loading;
    } finally {
      repl.evaluator.close();
    }
  }

  private void greet() {
    String banner = "fd4 %s, %s on %s. :help lists the commands; Ctrl-D leaves.";
    say(banner.formatted(Resources.text("version.txt").strip(), evaluator.name(), backend.name()));
  }

  private void loop(Entries entries) {
    while (true) {
      String entry = entries.next(evaluator);
      if (entry == null || Directive.of(entry) == Directive.QUIT) {
        return;
      }
      attempt(() -> answer(entry), entries);
    }
  }

  private ExitCode attempt(Runnable work, Entries entries) {
    ExitCode code = ExitCode.SUCCESS;
    try {
      work.run();
    } catch (Output.Failure | Shen.Exit e) {
      throw e;
    } catch (RuntimeException | VirtualMachineError e) {
      out.freshLine();
      if (e instanceof LimitExceededException limit
          && limit.limit() == LimitExceededException.Limit.INTERRUPT) {
        console.err().print((entries.isTyped() ? "\r" : "") + "Interrupted.\n");
      } else {
        code = console.report(e, "error");
      }
    }
    Thread.interrupted(); // Ctrl-C was meant for this entry alone.
    out.freshLine();
    out.flush();
    return code;
  }

  private void answer(String entry) {
    String word = entry.strip();
    String wish = WISHES.get(word.toLowerCase(Locale.ROOT));
    // In the untyped languages the word is a symbol, which has a value.
    if (wish != null && !evaluator.names().contains(word)) {
      if (evaluator instanceof TypedEvaluator) {
        throw new UsageException(wish);
      }
      console.err().print("(" + wish + ")\n");
    }
    if (!Directive.isCommand(entry)) {
      if (!entry.isBlank()) {
        evaluator.evaluate(source(entry), style, this::say);
      }
      return;
    }
    Directive directive = Directive.of(entry);
    if (directive == null) {
      throw new UsageException(
          "unknown command "
              + Directive.firstWord(entry)
              + Spelling.suggestion(
                      Directive.firstWord(entry),
                      Stream.of(Directive.values()).map(Directive::word).toList())
                  .replace("?", "")
              + "; :help lists the commands");
    }
    String operand = Directive.operandOf(entry);
    if (!directive.accepts(operand)) {
      throw new UsageException("the form of this command is " + directive.usage());
    }
    obey(directive, operand);
  }

  private void obey(Directive directive, String operand) {
    switch (directive) {
      case TYPE -> say(evaluator.type(source(operand)));
      case LOAD -> load(List.of(fileName(operand)));
      case RELOAD -> reload();
      case BROWSE -> evaluator.browse().forEach(this::say);
      case PRINT -> say(evaluator.print(source(operand)));
      case BACKEND -> chooseBackend(operand);
      case TRACE -> trace(source(operand));
      case TERM -> term(source(operand));
      case DISASM -> say(evaluator.listing(source(operand), listingTarget()));
      case HELP -> help();
      case QUIT -> throw new AssertionError("the loop has ended by now");
    }
  }

  private static Source source(String text) {
    return Source.of("<repl>", text.stripTrailing());
  }

  private void say(String text) {
    out.freshLine();
    out.append(text).freshLine();
  }

  /** Takes a file's name as a shell would: perhaps quoted, perhaps from the home folder. */
  private String fileName(String operand) {
    String name = operand.replaceFirst("^([\"'])(.*)\\1$", "$2");
    String home = console.variable("HOME");
    return home != null && name.startsWith("~/") ? home + name.substring(1) : name;
  }

  private void load(List<String> files) {
    lastFiles = files;
    run(read(files, console));
  }

  private static List<Source> read(List<String> files, Console console) {
    return files.stream().map(file -> UserFiles.source(file, console)).toList();
  }

  private void run(List<Source> files) {
    for (Source file : files) {
      evaluator.load(file);
      say(style.faint("Loaded " + file.name() + "."));
    }
  }

  private void reload() {
    if (lastFiles.isEmpty()) {
      throw new UsageException("no file has been loaded");
    }
    load(lastFiles);
  }

  private void chooseBackend(String name) {
    if (name.isEmpty()) {
      List<String> all = Backend.all().stream().map(Backend::name).toList();
      say(backend.name() + style.faint(" (of " + String.join(", ", all) + ")"));
      return;
    }
    Backend chosen = Catalog.backend(name);
    Evaluator earlier = evaluator;
    evaluator = copyOn(chosen);
    backend = chosen;
    earlier.close();
    say(style.faint("Now on " + name + "."));
  }

  /** Returns an evaluator with the same definitions, which do not print a second time. */
  private Evaluator copyOn(Backend other) {
    MutedOutput output = new MutedOutput(out);
    Evaluator copy = evaluators.open(other, output);
    try {
      copy.redefine(evaluator);
    } catch (RuntimeException e) {
      copy.close();
      throw e;
    }
    output.unmute();
    return copy;
  }

  private void trace(Source expression) {
    Backend usual = Catalog.backend(evaluator.usualMachine());
    Machine machine = backend.machine().orElseGet(() -> Catalog.machine(usual));
    TextTrace lines = new TextTrace(machine, console);
    Fd4Exception failure;
    if (machine.equals(backend)) {
      failure = evaluator.trace(expression, lines).failure();
    } else {
      try (Evaluator copy = copyOn(machine)) {
        failure = copy.trace(expression, lines).failure();
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** A closure of {@code cek} still has its term. */
  private void term(Source expression) {
    try (Evaluator copy = copyOn(Catalog.backend("cek"))) {
      say(copy.valueAsTerm(expression));
    }
  }

  private @Nullable String listingTarget() {
    return Catalog.LISTINGS.contains(backend.name()) ? backend.name() : null;
  }

  private void help() {
    for (Directive directive : Directive.values()) {
      say(directive.help());
    }
    say("A command may be shortened, as in :t. Tab completes. Ctrl-C stops a program.");
    say("An unfinished entry goes on in the next line; Alt-Enter continues any entry.");
  }
}
