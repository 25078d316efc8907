package dev.fd4.cli.program;

import dev.fd4.cli.io.UsageException;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.kl.Kl;
import dev.fd4.kl.KlBuilder;
import java.io.InputStream;
import java.util.List;

/**
 * What the command line lets a program use. KLambda, the one language that can ask, gets every
 * file, the standard streams, the library, and the Java classes and packages that the user names,
 * with their data.
 */
public record Grants(
    Limits limits, InputStream in, Appendable errors, List<String> classes, List<String> packages) {
  /**
   * Returns a builder of engines that have these grants, but for the library, which Shen does
   * without.
   */
  public KlBuilder engine() {
    KlBuilder builder =
        Kl.builder().limits(limits).allowData().allFiles().input(in).errorOutput(errors);
    try {
      for (String name : classes) {
        builder.allowClass(name);
      }
    } catch (IllegalArgumentException e) {
      throw new UsageException("--allow-class: " + e.getMessage());
    }
    try {
      packages.forEach(builder::allowPackage);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--allow-package: " + e.getMessage());
    }
    return builder;
  }

  /**
   * Returns a run with fresh globals, for the language to {@linkplain Language#finish finish} in
   * the end.
   */
  public Run open(Language language, Backend backend, Appendable output) {
    Run run = new Run(backend, new Globals(), limits, output);
    (Catalog.isKlambda(language) ? engine().library().language() : language).prepare(run);
    return run;
  }

  /** Evaluates {@code code} in a run of its own. */
  public Object evaluate(Language language, Backend backend, Appendable output, Executable code) {
    Run run = open(language, backend, output);
    try {
      return run.evaluate(code);
    } finally {
      language.finish(run);
    }
  }
}
