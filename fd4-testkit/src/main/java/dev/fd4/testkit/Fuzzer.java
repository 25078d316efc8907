package dev.fd4.testkit;

import static java.util.Objects.requireNonNull;

import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.testkit.fuzz.Examiner;
import dev.fd4.testkit.fuzz.Scope;
import dev.fd4.testkit.fuzz.Scope.Case;
import dev.fd4.testkit.fuzz.Shell;
import dev.fd4.testkit.generate.Family;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks an implementation that is a command, written in any language. Each generated program
 * prints its own result, and the command must print the same as {@code reference} and fail when
 * that does. Not thread-safe.
 *
 * <pre>{@code
 * Fuzzer.of("fd4", "./mycompiler --eval {}").count(500).seed(1).check();
 * }</pre>
 */
public final class Fuzzer {
  /** The greatest integer that every port of Shen holds exactly, and prints in full. */
  private static final long PORTABLE_INTEGER = Integer.MAX_VALUE;

  private final Family family;
  private final String command;
  private Optional<BytecodeFormat> format = Optional.empty();
  private Optional<Long> maxInteger = Optional.empty();
  private boolean portable;
  private long count = 1000;
  private long seed = System.currentTimeMillis();
  private int batch = 1;
  private Duration timeout = Duration.ofSeconds(10);
  private @Nullable Path folder;
  private LongConsumer progress = done -> {};

  private Fuzzer(Family family, String command) {
    this.family = family;
    this.command = command;
  }

  /**
   * Starts a check of a command line for the system's shell, in which <code>{}</code> stands for
   * the program's file.
   *
   * @param language {@code fd4}, {@code kl}, {@code simpl} or {@code lam}
   * @throws IllegalArgumentException for any other language, or a command without <code>{}</code>
   */
  public static Fuzzer of(String language, String command) {
    if (!command.contains(Shell.FILES)) {
      throw new IllegalArgumentException("the command needs {} where the program's file goes");
    }
    for (Family family : Family.values()) {
      if (family.language().name().equals(language)) {
        return new Fuzzer(family, command);
      }
    }
    throw new IllegalArgumentException(
        "there are programs of fd4, kl, simpl and lam, but not of " + language);
  }

  /**
   * Gives the command bytecode files rather than source.
   *
   * @throws IllegalArgumentException if the format cannot hold the language
   */
  public Fuzzer format(BytecodeFormat format) {
    require(
        family == Family.FD4 || (family != Family.KLAMBDA && !format.name().equals("macchina")),
        "the format " + format.name() + " cannot hold " + family.language().name());
    this.format = Optional.of(format);
    return this;
  }

  /**
   * Leaves out the programs that compute an integer of a greater magnitude, which is 127 at the
   * least.
   */
  public Fuzzer maxInteger(long most) {
    require(most >= Byte.MAX_VALUE, "the greatest integer must be at least 127, not " + most);
    maxInteger = Optional.of(most);
    return this;
  }

  /**
   * Keeps to the KLambda that the ports of Shen agree on: exact arity, no {@code defun} inside a
   * function, no reliance on the order of arguments, no doubles, no errors of primitives, and
   * 32-bit integers unless {@link #maxInteger} says otherwise.
   *
   * @throws IllegalArgumentException for another language
   */
  public Fuzzer portable() {
    require(family == Family.KLAMBDA, "only kl has a portable subset");
    portable = true;
    return this;
  }

  /** Sets the number of programs; the default is 1,000. */
  public Fuzzer count(long count) {
    require(count > 0, "the count must be positive, not " + count);
    this.count = count;
    return this;
  }

  /** Fixes the programs. By default each check has new ones. */
  public Fuzzer seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Puts up to so many files in the place of <code>{}</code>, for a command that starts slowly. It
   * must run them in order.
   */
  public Fuzzer batch(int files) {
    require(files > 0, "a batch must be positive, not " + files);
    batch = files;
    return this;
  }

  /** Sets how long one run of the command may take; the default is ten seconds. */
  public Fuzzer timeout(Duration timeout) {
    require(timeout.compareTo(Duration.ZERO) > 0, "the timeout must be positive");
    this.timeout = timeout;
    return this;
  }

  /** Saves a finding in that folder, with its report. */
  public Fuzzer saveTo(Path folder) {
    this.folder = requireNonNull(folder);
    return this;
  }

  /** Tells a listener how many programs have agreed so far. */
  public Fuzzer onProgress(LongConsumer listener) {
    progress = requireNonNull(listener);
    return this;
  }

  /**
   * Does what {@link #run} does, for a test.
   *
   * @throws AssertionError with the report, if the command gets a program wrong
   */
  public void check() {
    run()
        .ifPresent(
            report -> {
              throw new AssertionError(report);
            });
  }

  /**
   * Runs the programs, and returns the report on the first that the command gets wrong, shrunk.
   *
   * @throws IllegalStateException if the command cannot run at all, or not in batches
   * @throws UncheckedIOException if a file cannot be written
   */
  public Optional<String> run() {
    Scope scope =
        new Scope(
            family,
            format,
            portable ? maxInteger.or(() -> Optional.of(PORTABLE_INTEGER)) : maxInteger,
            portable);
    try {
      Path scratch = Files.createTempDirectory("fd4-fuzz");
      try {
        return examine(new Examiner(scope, command, scratch, timeout), scope.extension());
      } finally {
        try (Stream<Path> files = Files.walk(scratch)) {
          files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<String> examine(Examiner examiner, String extension) throws IOException {
    examiner.probe();
    SplittableRandom seeds = new SplittableRandom(seed);
    for (long done = 0; done < count; ) {
      List<Case> programs = new ArrayList<>();
      while (programs.size() < Math.min(batch, count - done)
          && (programs.isEmpty() || !programs.get(programs.size() - 1).fails())) {
        examiner.generate(seeds.nextLong()).ifPresent(programs::add);
      }
      Optional<Case> wrong = examiner.firstWrong(programs);
      if (wrong.isPresent()) {
        Case smallest = examiner.shrink(wrong.get());
        long number = done + programs.indexOf(wrong.get()) + 1;
        String report =
            "the command disagrees on this program, shrunk from number %d of seed %d:\n\n%s"
                .formatted(number, seed, examiner.report(smallest));
        return Optional.of(
            report
                + save(examiner.file(smallest), extension, report, "seed" + seed + "-" + number));
      }
      done += programs.size();
      progress.accept(done);
    }
    return Optional.empty();
  }

  private String save(byte[] program, String extension, String report, String name) {
    if (folder == null) {
      return "";
    }
    Path file = folder.resolve(name + "." + extension);
    try {
      Files.createDirectories(folder);
      Files.write(file, program);
      Files.writeString(Path.of(file + ".txt"), report);
      return "\nsaved as " + file + "\n";
    } catch (IOException e) {
      return "\nit could not be saved as " + file + ": " + e + "\n";
    }
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
