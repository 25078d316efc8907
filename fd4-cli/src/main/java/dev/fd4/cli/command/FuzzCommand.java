package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Renumbered;
import dev.fd4.testkit.Fuzzer;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fuzz",
    description = {
      "Check another implementation on generated programs.",
      "It must print what the reference prints, and fail when that does. The first disagreement is shrunk and saved, and the exit code is then 1."
    },
    footer = {
      "  fd4 fuzz --command './mycompiler --eval {}'",
      "  fd4 fuzz --format macchina --max-integer 2147483647 --command './macc {}'",
      "  fd4 fuzz --lang kl --portable --batch 50 --command './my-port {}'"
    })
final class FuzzCommand implements Action {
  @Option(
      names = "--command",
      required = true,
      paramLabel = "LINE",
      description = "A shell command, in which {} stands for the program's file.")
  String command = "";

  @Option(
      names = "--lang",
      paramLabel = "LANG",
      completionCandidates = Candidates.Languages.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: fd4).")
  String language = "fd4";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = Candidates.Formats.class,
      description = "Give it bytecode: one of ${COMPLETION-CANDIDATES}.")
  @Nullable String format;

  @Option(
      names = "--opcodes",
      paramLabel = "TABLE",
      description = "How it numbers the Macchina's instructions, such as JUMP=8,CJUMP=15.")
  @Nullable String opcodes;

  @Option(
      names = "--max-integer",
      paramLabel = "N",
      description = "Leave out programs that compute a greater integer.")
  @Nullable Long maxInteger;

  @Option(names = "--portable", description = "For kl: keep to what the ports of Shen agree on.")
  boolean portable;

  @Option(names = "--count", paramLabel = "N", description = "Try N programs (default: 1000).")
  long count = 1000;

  @Option(names = "--seed", paramLabel = "N", description = "Fix the programs (default: the time).")
  long seed = System.currentTimeMillis();

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Give up to N files to each run (default: 1).")
  int batch = 1;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "End a run after SECONDS (default: 10).")
  String timeout = "10";

  @Option(
      names = "--save",
      paramLabel = "FOLDER",
      description = "Where a finding goes (default: fuzz-findings).")
  String folder = "fuzz-findings";

  @Override
  public ExitCode execute(Console console) {
    boolean watched = console.isTerminal(Console.Stream.ERR);
    Optional<String> finding;
    try {
      finding =
          fuzzer()
              .onProgress(done -> console.err().print(watched ? "\r" + done + " of " + count : ""))
              .run();
    } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    } finally {
      console.err().print(watched ? "\r\033[K" : "");
    }
    console
        .out()
        .append(finding.orElse("all " + count + " programs of seed " + seed + " agree"))
        .freshLine();
    return finding.isPresent() ? ExitCode.ERROR : ExitCode.SUCCESS;
  }

  private Fuzzer fuzzer() {
    Fuzzer fuzzer =
        Fuzzer.of(language, command)
            .count(count)
            .seed(seed)
            .batch(batch)
            .timeout(GrantOptions.seconds(timeout))
            .saveTo(UserFiles.path(folder));
    if (format != null) {
      fuzzer.format(Renumbered.of(Catalog.format(format), opcodes));
    }
    if (maxInteger != null) {
      fuzzer.maxInteger(maxInteger);
    }
    return portable ? fuzzer.portable() : fuzzer;
  }
}
