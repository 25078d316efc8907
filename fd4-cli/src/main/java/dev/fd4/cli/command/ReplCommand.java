package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.repl.Entries;
import dev.fd4.cli.repl.Evaluator;
import dev.fd4.cli.repl.KlambdaEvaluator;
import dev.fd4.cli.repl.Repl;
import dev.fd4.cli.repl.ShenEvaluator;
import dev.fd4.cli.repl.TypedEvaluator;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.typed.TypedLanguage;
import dev.fd4.kl.Shen;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "repl",
    description = "Evaluate what is typed. There, :help lists the commands.",
    footer = {"  fd4 repl gcd.fd4", "  fd4 repl --lang simpl --backend svml"})
final class ReplCommand implements Action {
  @Option(
      names = "--lang",
      paramLabel = "LANG",
      completionCandidates = Candidates.Languages.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: by FILE's ending, else fd4).")
  @Nullable String language;

  @Parameters(paramLabel = "FILE", description = "A file to load first.")
  List<String> files = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public ExitCode execute(Console console) {
    String extension = files.isEmpty() ? "" : UserFiles.extension(files.get(0));
    if (Catalog.isShen(language, extension)) {
      return shen(new KernelOptions(), options, files, shen -> {}, console);
    }
    Language chosen = language == null ? Catalog.languageOf(extension) : Catalog.language(language);
    return start(chosen == null ? Catalog.language("fd4") : chosen, options, files, console);
  }

  static ExitCode start(
      Language language, RunOptions options, List<String> files, Console console) {
    Backend backend = Catalog.backend(options.backend);
    try (Entries entries = Entries.open(console)) {
      Grants grants = options.grants(entries.programInput(), console);
      Evaluator.Factory evaluators =
          (on, output) ->
              language instanceof TypedLanguage typed
                  ? new TypedEvaluator(typed, grants, on, output)
                  : new KlambdaEvaluator(language, grants, on, output);
      return Repl.converse(evaluators, backend, files, entries, console);
    }
  }

  static ExitCode shen(
      KernelOptions kernel,
      RunOptions options,
      List<String> files,
      Consumer<Shen> prelude,
      Console console) {
    Backend backend = Catalog.backend(options.backend);
    try (Entries entries = Entries.open(console)) {
      Grants grants = options.grants(entries.programInput(), console);
      Evaluator.Factory evaluators =
          (on, output) -> {
            Shen shen =
                kernel.boot(grants.engine().backend(on).output(output), entries.isTyped(), console);
            ShenEvaluator evaluator = new ShenEvaluator(shen);
            prelude.accept(shen);
            return evaluator;
          };
      return Repl.converse(evaluators, backend, files, entries, console);
    }
  }
}
