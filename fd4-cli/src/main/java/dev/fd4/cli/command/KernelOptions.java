package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.Shen;
import dev.fd4.kl.shen.KernelFiles;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which Shen kernel to boot, and how. */
final class KernelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "PATH",
      description = "The kernel's folder or zip (default: $SHEN_KERNEL, else the installed one).")
  @Nullable String folder;

  @Option(names = "--stlib", description = "Load the kernel's standard library too.")
  boolean standardLibrary;

  @Option(
      names = "--no-overrides",
      description = "Use none of the native code that speeds the kernel up.")
  boolean noOverrides;

  /**
   * Whether the standard library is loaded once it is mentioned, as the standard launcher has it.
   */
  boolean launched;

  static Path place(@Nullable String given, Console console) {
    String named = given == null ? console.variable("SHEN_KERNEL") : given;
    Path installed = KernelFiles.installed(console::variable);
    if (named == null && !Files.exists(installed)) {
      throw new UsageException(
          """
      Shen needs its kernel, which is not part of fd4.
      'fd4 shen install' downloads it from https://github.com/Shen-Language/shen-sources/releases
      If you have one, give its folder or zip to --kernel, or put that in SHEN_KERNEL.\
      """);
    }
    return named == null ? installed : UserFiles.path(named);
  }

  /** Boots Shen. Only if it is {@code interactive} may it wait for the answer to a question. */
  Shen boot(KlBuilder engine, boolean interactive, Console console) {
    Path kernel = place(folder, console);
    try {
      Shen shen =
          Shen.builder(kernel)
              .standardLibrary(launched)
              .cache(KernelFiles.userCache(console::variable))
              .engine(engine)
              .nativeOverrides(!noOverrides)
              .interactive(interactive)
              .boot();
      if (standardLibrary) {
        shen.loadStandardLibrary();
      }
      return shen;
    } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
