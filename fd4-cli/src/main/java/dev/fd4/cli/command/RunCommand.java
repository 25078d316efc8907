package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = {
      "Run a source or bytecode file.",
      "FILE ends in .fd4, .kl, .spl, .simpl, .lam, .shen, .bc, .bc32 or .svm."
    },
    footer = {
      "  fd4 run gcd.fd4",
      "  fd4 run --backend cek --value --timeout 5 gcd.fd4",
      "  echo '1 + 2' | fd4 run --lang simpl -"
    })
final class RunCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(names = "--value", description = "Print the final value, as simpl and lam always do.")
  boolean value;

  @Mixin RunOptions options = new RunOptions();

  @Override
  public ExitCode execute(Console console) {
    if (Catalog.isShen(file.language, UserFiles.extension(file.name))) {
      return ShenCommand.of(new ShenCommand.Work(true, file.name), options, value).execute(console);
    }
    Subject program = file.read(console);
    options.run(program, value || program.language().printsValue(), console);
    return ExitCode.SUCCESS;
  }
}
