package dev.fd4.cli.command;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.kl.KlBuilder;
import dev.fd4.kl.Shen;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which Shen kernel to boot, and how. */
final class KernelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "DIR",
      description = "The folder of the kernel's .kl files (default: $SHEN_KERNEL).")
  @Nullable String folder;

  @Option(names = "--stlib", description = "Load the kernel's standard library too.")
  boolean standardLibrary;

  @Option(names = "--no-overrides", description = "Replace no kernel function by native code.")
  boolean noOverrides;

  /** Boots Shen. Only if it is {@code interactive} may it wait for the answer to a question. */
  Shen boot(KlBuilder engine, boolean interactive, Console console) {
    String kernel = folder == null ? console.variable("SHEN_KERNEL") : folder;
    if (kernel == null) {
      throw new UsageException(
          """
          Shen needs its kernel, a folder of .kl files that is not part of fd4.
          Set SHEN_KERNEL to that folder, or give it to 'fd4 shen --kernel'.
          Shen is published at https://github.com/Shen-Language/shen-sources/releases\
          """);
    }
    try {
      Shen shen =
          Shen.builder(UserFiles.path(kernel))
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
